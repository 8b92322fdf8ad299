// The pad that is drawn on a touch screen, and whether a finger is what the user plays with.

import { element } from "./elements.js";

/** The stick is fully pushed before a thumb reaches the direction pad's edge. */
const TOUCH_GAIN = 1.5;

/**
 * @param {import("./player.js").Player} player
 * @param {boolean} isUsed
 */
export function useTouch(player, isUsed) {
  if (document.body.classList.contains("has-touch") === isUsed) return;
  document.body.classList.toggle("has-touch", isUsed);
  player.send("touchScreen", { isUsed });
}

/** @param {import("./player.js").Player} player */
export function connectTouchPad(player) {
  const buttons = Array.from({ length: 16 }, () => false);
  /** @type {[number, number]} */
  let stick = [0, 0];
  const [dpad, faces] = [element("dpad", HTMLElement), element("faces", HTMLElement)];
  /** @type {HTMLElement[]} In the order of the cart's buttons: up, down, left, right, and the faces. */
  const keys = [...document.querySelectorAll("[data-order]")].filter((key) => key instanceof HTMLElement);
  keys.sort((one, other) => Number(one.dataset.order) - Number(other.dataset.order));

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
    // This comes too if the part is hidden under the finger.
    part.addEventListener("lostpointercapture", () => send(null));
  }

  for (const button of document.querySelectorAll("button")) {
    if (button.dataset.button === undefined) continue;
    track(button, (finger) => {
      buttons[Number(button.dataset.button)] = button.classList.toggle("is-down", finger !== null);
    });
  }
  track(dpad, (finger) => {
    const { left, top, width } = dpad.getBoundingClientRect();
    /**
     * A direction that the pad does not show is not pushed.
     * @param {number} offset
     * @param {number} first The order of the axis's two keys.
     */
    const push = (offset, first) => {
      const amount = ((2 * offset) / width - 1) * TOUCH_GAIN;
      if (keys[first + Number(amount > 0)]?.hidden) return 0;
      // Two keys alone are two halves, with no dead middle.
      return dpad.dataset.shape === "cross" ? amount : Math.sign(amount);
    };
    stick = finger ? [push(finger.clientX - left, 2), push(finger.clientY - top, 0)] : [0, 0];
  });

  player.on({
    touchPad({ labels }) {
      document.body.classList.toggle("has-pad", labels !== null);
      keys.forEach((key, order) => {
        key.hidden = typeof labels?.[order] !== "string";
        (key.querySelector("small") ?? key).textContent = labels?.[order] ?? "";
      });
      const [up, down, left, right, ...shown] = keys.map((key) => !key.hidden);
      dpad.dataset.shape = up || down ? (left || right ? "cross" : "column") : left || right ? "row" : "none";
      faces.dataset.count = String(shown.filter(Boolean).length);
    },
  });

  // On lifting the finger, so that the canvas does not move under it.
  addEventListener("touchend", () => useTouch(player, true));
  addEventListener("keydown", ({ code }) => {
    // A phone's own keyboard sends a few keys too.
    if (code && !document.body.classList.contains("is-typing")) useTouch(player, false);
  });
}
