// The clipboard, the file dialog and fullscreen need a gesture, and a touch counts as one only once
// the finger is lifted.

/** @type {Promise<unknown>} */
let lifted = Promise.resolve();

addEventListener("touchstart", () => {
  lifted = new Promise((resolve) => {
    for (const ending of ["touchend", "touchcancel"]) addEventListener(ending, resolve, { once: true });
  });
});

/**
 * @template Result
 * @param {() => Result | Promise<Result>} act
 */
export function withGesture(act) {
  return lifted.then(act);
}
