// Frames, when the player asks for them.

/**
 * @param {import("./player.js").Player} player
 * @param {() => void} beforeFrame
 */
export function connectFrames(player, beforeFrame) {
  let [timer, animation] = [0, 0];

  /** @param {number} millis */
  function frame(millis) {
    animation = 0;
    beforeFrame();
    player.send("frame", { millis });
  }

  player.on({
    wake({ millis }) {
      clearTimeout(timer);
      if (millis === 0) animation ||= requestAnimationFrame(frame);
      else if (!animation) timer = window.setTimeout(() => frame(performance.now()), millis);
    },
  });
  document.addEventListener("visibilitychange", () => player.send("hidden", { isHidden: document.hidden }));
  addEventListener("pagehide", () => player.send("hidden", { isHidden: true }));
  addEventListener("pageshow", () => player.send("hidden", { isHidden: document.hidden }));
}
