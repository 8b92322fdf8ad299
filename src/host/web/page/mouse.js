// The mouse or a finger on the canvas.

import { canvas } from "./elements.js";
import { sendModifiers } from "./keyboard.js";

/** For each of a wheel event's `deltaMode`s: pixels, lines and pages. */
const WHEEL_PIXELS = [1, 32, 640];

/** @param {import("./player.js").Player} player */
export function connectMouse(player) {
  /** The buttons that are down. */
  const down = new Set(/** @type {number[]} */ ([]));

  /**
   * @param {number} button
   * @param {boolean} isDown
   */
  function press(button, isDown) {
    if (isDown) down.add(button);
    else down.delete(button);
    player.input("button", { button, isDown });
  }

  /** @param {PointerEvent} event */
  function point(event) {
    if (!event.isPrimary) return;
    const { left, top, width, height } = canvas.getBoundingClientRect();
    const x = Math.floor(((event.clientX - left) * canvas.width) / width);
    const y = Math.floor(((event.clientY - top) * canvas.height) / height);
    if (event.pointerType === "touch") {
      const phase = event.type === "pointerdown" ? "down" : event.type === "pointerup" ? "up" : "move";
      player.input("finger", { phase, at: [Math.max(x, 0), Math.max(y, 0)] });
      return;
    }
    player.input("pointer", { at: x >= 0 && y >= 0 ? [x, y] : null });
    // A second button that goes down or up while the first is held comes as a move.
    if (event.button >= 0) {
      sendModifiers(player, event);
      const isDown = event.type === "pointermove" ? !down.has(event.button) : event.type === "pointerdown";
      press(event.button, isDown);
    }
  }

  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    point(event);
  });
  canvas.addEventListener("pointermove", point);
  canvas.addEventListener("pointerup", point);
  canvas.addEventListener("pointercancel", () => {
    down.forEach((button) => press(button, false));
    player.input("finger", { phase: "cancel", at: [0, 0] });
  });
  canvas.addEventListener("pointerleave", ({ pointerType }) => {
    // A finger leaves as soon as it is lifted, before the cart has seen where it was.
    if (pointerType === "mouse") player.input("pointer", { at: null });
  });
  addEventListener("contextmenu", (event) => event.preventDefault());
  canvas.addEventListener("wheel", (event) => {
    // The browser zooms with Ctrl, and a page around this one scrolls until this one is clicked.
    if (event.ctrlKey || !document.hasFocus()) return;
    event.preventDefault();
    player.input("wheel", { pixels: event.deltaY * (WHEEL_PIXELS[event.deltaMode] ?? 1) });
  }, { passive: false });
}
