// The audio context, which a browser lets sound only after a gesture.

import { element } from "./elements.js";

/** A context that has not begun this long after a gesture has no device to play on. */
const PATIENCE_MILLIS = 3000;

/**
 * @param {import("./player.js").Player} player
 * @param {import("./player.js").Bytes} wasm
 */
export async function connectSound(player, wasm) {
  /** @param {import("./player.js").Messages["sound"]["state"]} state */
  const report = (state) => player.send("sound", { state });
  /** @type {AudioContext} */
  let context;
  /** @type {AudioWorkletNode} */
  let mixer;
  // An iPhone's silent switch mutes a page's sound, unless the page says that it is playback.
  const { audioSession } = /** @type {{audioSession?: {type: string}}} */ (navigator);
  if (audioSession) audioSession.type = "playback";
  try {
    context = new AudioContext({ latencyHint: "interactive" });
    // A page on a disk may load a worklet from a data: URL, but not from a blob: one.
    await context.audioWorklet.addModule(`data:text/javascript;base64,${element("worklet", HTMLElement).textContent}`);
    mixer = new AudioWorkletNode(context, "mixer", { numberOfInputs: 0, processorOptions: wasm });
    mixer.connect(context.destination);
  } catch {
    report("missing");
    return;
  }
  let hasRun = context.state === "running";
  let isUnlocked = hasRun;
  let isResting = false;

  function wake() {
    isResting = false;
    context.resume().catch(() => report("missing"));
  }

  function unlock() {
    if (navigator.userActivation?.hasBeenActive === false) return;
    // A phone may have stopped it for a call, and wants a gesture again.
    if (context.state !== "running") wake();
    if (isUnlocked) return;
    isUnlocked = true;
    report("ready");
    setTimeout(() => hasRun || report("missing"), PATIENCE_MILLIS);
  }

  context.addEventListener("statechange", () => {
    if (context.state !== "running" || hasRun) return;
    hasRun = isUnlocked = true;
    report("ready");
  });
  context.addEventListener("error", () => report("missing"));
  mixer.addEventListener("processorerror", () => report("missing"));
  for (const gesture of ["keydown", "pointerdown", "pointerup", "gamepadconnected"]) {
    addEventListener(gesture, unlock, { capture: true });
  }
  player.on({
    sound(_, bytes) {
      if (isResting) wake();
      mixer.port.postMessage(bytes.slice());
    },
    restSound() {
      isResting = true;
      context.suspend();
    },
  });
  report(isUnlocked ? "ready" : "locked");
  // The gesture may have come while the worklet was loading.
  if (navigator.userActivation?.hasBeenActive) unlock();
}
