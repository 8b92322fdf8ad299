// Unpacks the player, and connects it to the page.

import { element } from "./elements.js";
import { connectFiles } from "./files.js";
import { connectFocus } from "./focus.js";
import { connectFrames } from "./frames.js";
import { connectKeyboard } from "./keyboard.js";
import { connectMouse } from "./mouse.js";
import { connectGamepads } from "./pads.js";
import { Player } from "./player.js";
import { connectSound } from "./sound.js";
import { connectStorage, retention } from "./storage.js";
import { connectTouchPad, useTouch } from "./touch.js";
import { loadUnpacker } from "./unpack.js";
import { connectView } from "./view.js";

/** @param {string} id */
function embedded(id) {
  return element(id, HTMLElement).textContent ?? "";
}

/**
 * The first cause is the one that tells most.
 * @param {string} text
 */
function showTrouble(text) {
  const trouble = element("trouble", HTMLElement);
  trouble.textContent ||= text;
  trouble.hidden = false;
}

async function start() {
  const unpacker = await loadUnpacker(embedded("unpacker"));
  const wasm = await unpacker.inflate(unpacker.base91(embedded("player")));
  // The browser compiles on another thread meanwhile.
  const loading = Player.load(wasm);
  const contents = unpacker.base91(embedded("contents"));
  const player = await loading;
  player.on({ crash: ({ cause }) => showTrouble(`Tapecade has stopped. Reload the page to go on.\n\n${cause}`) });
  const hasStorage = await connectStorage(player);
  connectFiles(player);
  connectKeyboard(player);
  connectMouse(player);
  connectTouchPad(player);
  connectFrames(player, connectGamepads(player));
  connectView(player);
  addEventListener("hashchange", () => player.send("navigate", { url: location.href }));

  const random = [...crypto.getRandomValues(new Uint32Array(2))];
  player.call("start", { url: location.href, hasStorage, retention: retention(), random }, contents);
  useTouch(player, matchMedia("(pointer: coarse)").matches);
  connectFocus(player);
  // Opening a sound device can take longer than all the rest, so it comes after the first frame.
  requestAnimationFrame(() => setTimeout(() => connectSound(player, wasm)));
}

start().catch((error) => {
  showTrouble(`This page cannot play here. It needs a browser from 2023 or later, with WebAssembly.\n\n${error}`);
});
