// Gamepads.

import { useTouch } from "./touch.js";

/**
 * Returns what to call before each frame, since a gamepad sends no events.
 * @param {import("./player.js").Player} player
 */
export function connectGamepads(player) {
  /** @type {Map<number, string>} */
  const lastSent = new Map();
  let hasSeenOne = false;

  function poll() {
    // Where a frame may not ask, it is never told of a pad either.
    for (const pad of hasSeenOne ? navigator.getGamepads() : []) {
      if (!pad?.connected) continue;
      /** @type {import("./player.js").Inputs["pad"]} */
      const state = {
        number: pad.index,
        name: pad.id,
        isStandard: pad.mapping === "standard",
        buttons: pad.buttons.map((button) => button.pressed),
        axes: pad.axes.map((value) => value || 0),
      };
      if (state.buttons.includes(true)) useTouch(player, false);
      if (lastSent.get(pad.index) !== JSON.stringify(state)) player.input("pad", state);
      lastSent.set(pad.index, JSON.stringify(state));
    }
  }

  addEventListener("gamepadconnected", () => {
    hasSeenOne = true;
    poll();
  });
  addEventListener("gamepaddisconnected", ({ gamepad }) => {
    lastSent.delete(gamepad.index);
    player.input("unplugged", { number: gamepad.index });
  });
  return poll;
}
