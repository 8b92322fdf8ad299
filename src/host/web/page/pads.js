// Gamepads, and the pad that is drawn on a touch screen.

import { element } from "./elements.js";

/** The stick is fully pushed before a thumb reaches the direction pad's edge. */
const TOUCH_GAIN = 1.5;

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

/** @param {import("./player.js").Player} player */
export function connectTouchPad(player) {
  const buttons = Array.from({ length: 16 }, () => false);
  /** @type {[number, number]} */
  let stick = [0, 0];

  /**
   * Calls `follow` while a finger that came down on the part stays down, and then with null.
   * @param {HTMLElement} part
   * @param {(finger: PointerEvent | null) => void} follow
   */
  function track(part, follow) {
    /** @param {PointerEvent | null} finger */
    const send = (finger) => {
      follow(finger);
      player.input("pad", { number: null, isStandard: true, buttons, axes: stick });
    };
    part.addEventListener("pointerdown", (event) => {
      part.setPointerCapture(event.pointerId);
      send(event);
    });
    part.addEventListener("pointermove", (event) => part.hasPointerCapture(event.pointerId) && send(event));
    part.addEventListener("pointerup", () => send(null));
    part.addEventListener("pointercancel", () => send(null));
  }

  for (const button of document.querySelectorAll("button")) {
    if (button.dataset.button === undefined) continue;
    track(button, (finger) => {
      buttons[Number(button.dataset.button)] = button.classList.toggle("is-down", finger !== null);
    });
  }
  const dpad = element("dpad", HTMLElement);
  track(dpad, (finger) => {
    const { left, top, width } = dpad.getBoundingClientRect();
    /** @param {number} offset */
    const push = (offset) => ((2 * offset) / width - 1) * TOUCH_GAIN;
    stick = finger ? [push(finger.clientX - left), push(finger.clientY - top)] : [0, 0];
  });

  document.body.classList.toggle("has-touch", matchMedia("(pointer: coarse)").matches);
  // On lifting the finger, so that the canvas does not move under it.
  addEventListener("touchend", () => document.body.classList.add("has-touch"));
}
