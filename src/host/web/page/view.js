// The canvas, the tab, fullscreen, and the text for screen readers.

import { canvas, element } from "./elements.js";
import { withGesture } from "./gesture.js";

/** Browsers refuse a larger canvas. */
const MOST_PIXELS = 1 << 24;

/** @param {import("./player.js").Player} player */
export function connectView(player) {
  const context = canvas.getContext("2d");
  const screenText = element("screen-text", HTMLElement);
  const interfaceText = element("interface-text", HTMLElement);
  /** The canvas's pixels to a CSS pixel. */
  let density = 1;
  const reportFullscreen = () => player.send("fullscreen", { isOn: Boolean(document.fullscreenElement) });

  /** @param {boolean} isOn */
  async function setFullscreen(isOn) {
    try {
      await (isOn ? document.documentElement.requestFullscreen() : document.exitFullscreen());
    } catch {
      reportFullscreen();
      if (isOn) player.send("notice", { text: "The browser does not allow fullscreen here." });
    }
  }

  /** @param {ResizeObserverEntry} entry */
  function resize({ contentRect, devicePixelContentBoxSize }) {
    /**
     * Only the exact size is sharp, but a browser that imitates another display gives a wrong one.
     * @param {number} css
     * @param {number} exact
     */
    const side = (css, exact = NaN) =>
      Math.abs(exact - css * devicePixelRatio) < 2 ? exact : Math.round(css * devicePixelRatio);
    const box = devicePixelContentBoxSize?.[0];
    const [width, height] = [side(contentRect.width, box?.inlineSize), side(contentRect.height, box?.blockSize)];
    const divisor = Math.ceil(Math.sqrt((width * height) / MOST_PIXELS)) || 1;
    canvas.width = Math.floor(width / divisor);
    canvas.height = Math.floor(height / divisor);
    density = devicePixelRatio / divisor;
    sendSize();
  }

  const sendSize = () => player.send("resize", { width: canvas.width, height: canvas.height, density });
  const observer = new ResizeObserver((entries) => entries.forEach(resize));
  try {
    observer.observe(canvas, { box: "device-pixel-content-box" });
  } catch {
    observer.observe(canvas);
  }
  // The canvas comes back blank after the GPU has been reset.
  canvas.addEventListener("contextrestored", sendSize);
  document.addEventListener("fullscreenchange", reportFullscreen);

  player.on({
    paint({ x, y, width, height }, { buffer, byteOffset, length }) {
      context?.putImageData(new ImageData(new Uint8ClampedArray(buffer, byteOffset, length), width, height), x, y);
    },
    window({ title, hasPointer, hasWorkAtRisk }) {
      window.onbeforeunload = hasWorkAtRisk ? (event) => event.preventDefault() : null;
      if (title) document.title = title;
      canvas.style.cursor = hasPointer ? "" : "none";
    },
    address: ({ url }) => history.replaceState(null, "", url),
    fullscreen: ({ isOn }) => void withGesture(() => setFullscreen(isOn)),
    text(text) {
      screenText.ariaBusy = String(text.isBusy);
      // Writing the same text again would have it read out again.
      if (screenText.textContent !== text.screen) screenText.textContent = text.screen;
      if (interfaceText.textContent !== text.interface) interfaceText.textContent = text.interface;
    },
  });
}
