// An exported game, played by keys and the mouse.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { ROOT, Scratch, gameOf } from "./support/native.js";
import { until, visit } from "./support/visit.js";

const ECHO = "+[,.]";
/** Shows cells 1 to 3 on the first line, every 10 ms. */
const SHOW_CELLS = "s(J>>>>>2.)+[J>'sJ>>'sJ>>>'sssJ0+W>>>>>0+>0+GJ]@\x01\0\0\0...";

test("Snake has a pause menu with no way out of the page, and no studio", async (t) => {
  const scratch = new Scratch();
  const tab = await visit(t, scratch.game("snake"));
  await tab.shows("Enter");
  assert.equal(await tab.page.title(), "Snake");
  await tab.photograph("snake");
  await tab.keys("Escape");
  const [menu] = await tab.says(/Paused.*/);
  assert.doesNotMatch(menu, /Quit|shelf/);
  await tab.photograph("snake-paused");
  await tab.choose("Capture");
  assert.doesNotMatch((await tab.says(/.*Save a picture.*/))[0], /edit/i);
});

test("a bundled Lua game plays in a page that has no compiler", async (t) => {
  const tab = await visit(t, new Scratch().game("dabble", "dabble.html"));
  await tab.shows("to join");
});

test("no bundled cart's page is over 900 kB", () => {
  const scratch = new Scratch();
  const carts = fs.readdirSync(path.join(ROOT, "carts")).filter((name) => name.endsWith(".toml"));
  const sizes = carts.map((file) => path.parse(file).name).map((name) => [name, fs.statSync(new URL(scratch.game(name, `${name}.html`))).size]);
  assert.ok(sizes.length > 20);
  assert.deepEqual(sizes.filter(([, size]) => size > 900_000), []);
});

test("keys, an input method and pasting all reach the cart", async (t) => {
  const tab = await visit(t, gameOf(ECHO));
  await tab.says("F2");
  await tab.type("Hi ");
  await tab.keys("ArrowLeft");
  await tab.devtools("Input.imeSetComposition", { text: "´", selectionStart: 1, selectionEnd: 1 });
  await tab.devtools("Input.insertText", { text: "é" });
  await tab.evaluate("navigator.clipboard.writeText(' pasted')");
  await tab.keys("Control+v");
  await tab.shows(/^Hi aé pasted$/);
  await tab.evaluate(`const clipboardData = new DataTransfer();
    clipboardData.getData = () => "\\ud83d";
    dispatchEvent(new ClipboardEvent("paste", { clipboardData }))`);
  await tab.shows(/^Hi aé pasted\S$/);
  await tab.keys("Control+c");
  await tab.says("copied");
  assert.match(await tab.clipboard(), /^Hi aé pasted\S\n$/);
});

test("held keys and the mouse reach the ports", async (t) => {
  const held = await visit(t, gameOf(SHOW_CELLS, "ports.held = 1"));
  await held.shows("0 0 0");
  await held.page.keyboard.down("ArrowLeft");
  await held.page.keyboard.down("z");
  await held.shows("68 0 0");
  await held.evaluate("dispatchEvent(new Event('blur'))");
  await held.says("Click to play");
  await held.evaluate("dispatchEvent(new Event('focus'))");
  await held.shows("0 0 0");

  const pointed = await visit(t, gameOf(SHOW_CELLS, "ports.pointer = 1"), { deviceScaleFactor: 1.5 });
  await pointed.shows("0 0 0");
  const { mouse } = pointed.page;
  await mouse.move(...(await pointed.cell(11, 4)));
  await mouse.down({ button: "right" });
  await pointed.shows("12 5 2");
  await mouse.down();
  await mouse.up({ button: "right" });
  await pointed.shows("12 5 1");
});

test("a gamepad's buttons and stick are held until it is unplugged", async (t) => {
  function prepare() {
    const buttons = Array.from({ length: 17 }, () => ({ pressed: false }));
    window.pad = { index: 0, connected: true, buttons, axes: [0, 0] };
    navigator.getGamepads = () => [window.pad];
    window.announce = (type) => dispatchEvent(Object.assign(new Event(type), { gamepad: window.pad }));
  }
  const tab = await visit(t, gameOf(SHOW_CELLS, "ports.held = 1"), { prepare });
  await tab.shows("0 0 0");
  await tab.evaluate("announce('gamepadconnected'); pad.axes = [-0.9, 0.1]; pad.buttons[0].pressed = true");
  await tab.shows("20 0 0");
  await tab.evaluate("pad.connected = false; announce('gamepaddisconnected')");
  await tab.shows(/^0 0 0/);
  await tab.evaluate("pad.connected = pad.buttons[9].pressed = true; pad.buttons[0].pressed = false");
  await tab.says("Paused");
});

test("gamepads are players in the order of their first presses, and two share the keyboard", async (t) => {
  function prepare() {
    const pad = (index) => ({ index, connected: true, axes: [0, 0], buttons: Array.from({ length: 17 }, () => ({ pressed: false })) });
    window.pads = [0, 1, 2].map(pad);
    navigator.getGamepads = () => window.pads;
  }
  const tab = await visit(t, gameOf(SHOW_CELLS, "players = 3\nfps = 60\nports.held = 1"), { prepare });
  await tab.shows("0 0 0");
  await tab.evaluate("dispatchEvent(new Event('gamepadconnected'))");
  for (const [index, held] of [[2, "16 0 0"], [0, "16 16 0"], [1, "16 16 16"]]) {
    await tab.evaluate(`pads[${index}].buttons[0].pressed = true`);
    await tab.shows(held);
  }
  await tab.evaluate("pads[2].connected = false; dispatchEvent(Object.assign(new Event('gamepaddisconnected'), { gamepad: pads[2] }))");
  await tab.shows(/^0 16 16/);
  for (const key of ["ArrowLeft", "d"]) await tab.page.keyboard.down(key);
  await tab.shows("4 24 16");
});

test("a pad that the browser does not know has its d-pad on two axes or on a hat", async (t) => {
  function prepare() {
    const buttons = Array.from({ length: 12 }, () => ({ pressed: false }));
    window.pad = { index: 0, id: "Odd pad", mapping: "", connected: true, buttons, axes: Array(10).fill(0) };
    navigator.getGamepads = () => [window.pad];
  }
  const tab = await visit(t, gameOf(SHOW_CELLS, "ports.held = 1"), { prepare });
  await tab.shows("0 0 0");
  await tab.evaluate("dispatchEvent(new Event('gamepadconnected')); pad.axes[6] = -1; pad.axes[7] = 1");
  await tab.shows("6 0 0");
  await tab.evaluate("pad.axes.fill(0); pad.axes[9] = -5 / 7");
  await tab.shows("9 0 0");
  await tab.evaluate("pad.axes[9] = 9 / 7");
  await tab.shows(/^0 0 0/);
});

test("any other pad can be set up, and stays so over a reload", async (t) => {
  function prepare() {
    const buttons = Array.from({ length: 3 }, () => ({ pressed: false }));
    window.pad = { index: 0, id: "Odd pad", mapping: "", connected: true, buttons, axes: [0, 0, 0, 0] };
    navigator.getGamepads = () => [window.pad];
  }
  const tab = await visit(t, gameOf(SHOW_CELLS, "ports.held = 1"), { prepare });
  await tab.shows("0 0 0");
  await tab.evaluate("dispatchEvent(new Event('gamepadconnected'))");
  await tab.keys("Escape");
  await tab.choose("Controls", "Set up a pad");
  for (const [part, axes] of [["Up", "0, -1"], ["Down", "0, 1"], ["Left", "-1, 0"], ["Right", "1, 0"]]) {
    await tab.says(`Press ${part}`);
    await tab.evaluate(`pad.axes = [0, 0, ${axes}]`);
  }
  await tab.says("bottom face button");
  await tab.photograph("pad-setup");
  await tab.evaluate("pad.axes.fill(0); pad.buttons[2].pressed = true");
  await tab.says("6/12");
  await tab.keys(...Array(7).fill("Enter"));
  await tab.says("The pad is set up");
  await tab.page.reload();
  await tab.shows("0 0 0");
  await tab.evaluate("dispatchEvent(new Event('gamepadconnected')); pad.axes[2] = -1; pad.buttons[2].pressed = true");
  await tab.shows("20 0 0");
});

test("rewinding takes play back, and F11 goes in and out of fullscreen", async (t) => {
  const tab = await visit(t, gameOf(ECHO));
  await tab.says("F2");
  await tab.type("abc");
  await tab.shows("abc");
  await tab.page.keyboard.down("F3");
  await tab.shows(/^$/);
  await tab.page.keyboard.up("F3");
  for (const wanted of [true, false]) {
    await tab.keys("F11");
    await until(async () => (await tab.evaluate("document.fullscreenElement !== null")) === wanted);
  }
});

test("at twice the density the canvas has the native program's cells, bands and sprites, doubled", async (t) => {
  const sprites = "\x1b[3;5;2;3v\x1b[2;9H\x1b[33m\x1b[7;13;1;2;1zFG";
  const scratch = new Scratch({ "cart.ef": `H+[.+]H>[.>]@\0${sprites}`, "cart.toml": "sprites = true" });
  scratch.run("cart.ef", "--png", "native.png");
  const tab = await visit(t, scratch.game("cart.ef"), { deviceScaleFactor: 2 });
  await tab.says("ended");
  const differing = await tab.page.evaluate(async (png) => {
    const canvas = document.querySelector("canvas");
    const image = Object.assign(new Image(), { src: `data:image/png;base64,${png}` });
    await image.decode();
    const wanted = new OffscreenCanvas(2560, 1600).getContext("2d");
    wanted.imageSmoothingEnabled = false;
    wanted.drawImage(image, 0, 0, 2560, 1600);
    const [ours, theirs] = [canvas.getContext("2d"), wanted].map((context) => context.getImageData(0, 0, 2560, 1600).data);
    return [canvas.width, canvas.height, ours.filter((level, index) => level !== theirs[index]).length];
  }, scratch.bytes("native.png").toString("base64"));
  assert.deepEqual(differing, [2560, 1664, 0]);
});

test("#seed gives the native program's random values, and a wrong one is named", async (t) => {
  const scratch = new Scratch({ "cart.ef": "?'?'?'?'?'?'" });
  const [url, seed] = [scratch.game("cart.ef"), "18446744073709551615"];
  await (await visit(t, `${url}#seed=${seed}`)).shows(scratch.run("cart.ef", "--seed", seed).screen.trim());
  await (await visit(t, `${url}#seed=many`)).says("The seed `many` is not a whole number");
});

test("a cart's title and output stay text", async (t) => {
  const markup = "</title></script><img src=x onerror=alert(1)> &amp; <!-- @PLAYER@";
  const tab = await visit(t, gameOf(`[.>]@${markup.replaceAll("@", "")}`, `title = '${markup}'`));
  await tab.shows(markup.replaceAll("@", ""));
  assert.equal(await tab.page.title(), markup);
  assert.equal(await tab.evaluate("document.querySelectorAll('img').length"), 0);
});

test("an endless loop leaves the menu and the page working", async (t) => {
  for (const source of ["+[]", "+[?.]"]) {
    const tab = await visit(t, gameOf(source, "ipf = 1000000000000"));
    await tab.says("Menu");
    await tab.keys("Escape");
    await tab.choose("Sound and picture");
    await tab.says("Volume");
  }
});

test("a page that is cut short says so", async (t) => {
  const scratch = new Scratch();
  const url = scratch.game("d6");
  const page = scratch.bytes("game.html").toString();
  scratch.write("game.html", page.slice(0, 100_000) + page.slice(200_000));
  const tab = await visit(t, url);
  await until(async () => /cut short or damaged/.test(await tab.evaluate("trouble.hidden || trouble.textContent")));
});
