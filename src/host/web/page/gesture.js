// The clipboard, the file dialog and fullscreen need a gesture, and a touch counts as one only once
// the finger is lifted.

/** @type {Promise<unknown>} */
let lifted = Promise.resolve();

addEventListener("pointerdown", ({ pointerType }) => {
  if (pointerType !== "touch") return;
  lifted = new Promise((resolve) => {
    for (const ending of ["touchend", "touchcancel"]) addEventListener(ending, resolve, { once: true });
  });
}, { capture: true });

/**
 * @template Result
 * @param {() => Result | Promise<Result>} act
 */
export function withGesture(act) {
  return lifted.then(act);
}
