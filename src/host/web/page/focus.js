// Whether the keys come to this page.

/** @param {import("./player.js").Player} player */
export function connectFocus(player) {
  const isFramed = window.top !== window;
  /** @param {boolean} hasFocus */
  const report = (hasFocus) => player.send("focus", { hasFocus, isFramed });
  addEventListener("focus", () => report(true));
  addEventListener("blur", () => report(false));
  if (!document.hasFocus()) player.send("focus", { hasFocus: null, isFramed });
}
