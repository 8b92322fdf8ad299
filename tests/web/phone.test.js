// A page on a touch screen.

import assert from "node:assert/strict";
import { test } from "node:test";

import { Scratch, gameOf } from "./support/native.js";
import { PHONE, until, visit } from "./support/visit.js";

/** A place in an element, by shares of its size. */
async function spot(tab, selector, across = 0.5, down = 0.5) {
  const { x, y, width, height } = await tab.page.locator(selector).boundingBox();
  return { x: x + width * across, y: y + height * down };
}

const SCREENS = {
  small: [{ width: 320, height: 568 }, 2],
  medium: [{ width: 390, height: 844 }, 3],
  large: [{ width: 412, height: 915 }, 2.625],
  sideways: [{ width: 844, height: 340 }, 3],
  tablet: [{ width: 820, height: 1180 }, 2],
};

function touch(tab, type, ...points) {
  return tab.devtools("Input.dispatchTouchEvent", { type, touchPoints: points.map((point, id) => ({ ...point, id })) });
}

/** The height of the row of the shelf's list that has the text, in CSS pixels. The shelf fills the canvas. */
async function heightOf(tab, text) {
  const lines = (await tab.interfaceText()).split("\n").slice(0, -1);
  const { height } = await tab.page.locator("canvas").boundingBox();
  const row = lines.findIndex((line) => line.slice(0, 26).includes(text));
  return row >= 0 && ((row + 0.5) * height) / lines.length;
}

const shownKeys = (tab) => tab.page.locator("[data-order]:visible").allTextContents();

const whole = new Scratch().console();
for (const [name, [viewport, deviceScaleFactor]] of Object.entries(SCREENS)) {
  test(`on a ${name} screen the shelf follows a swipe, and Twang is started and paused by taps`, async (t) => {
    const tab = await visit(t, whole, { ...PHONE, viewport, deviceScaleFactor });
    await tab.says("Tap a cart");
    await tab.photograph(`${name}-shelf`);
    const y = await heightOf(tab, "Twang");
    async function swipe(from, to) {
      await touch(tab, "touchStart", { x: 150, y: from });
      for (const share of [0.3, 0.6, 1]) await touch(tab, "touchMove", { x: 150, y: from + (to - from) * share });
    }
    await swipe(viewport.height * 0.75, 0);
    await until(async () => !(await heightOf(tab, "Twang")));
    await tab.photograph(`${name}-swiped`);
    await touch(tab, "touchMove", { x: 150, y: viewport.height - 1 });
    await until(async () => (await heightOf(tab, "Twang")) === y);
    await touch(tab, "touchCancel");
    await tab.says("Tap a cart");

    await tab.page.touchscreen.tap(150, y);
    await tab.shows("to start");
    assert.deepEqual((await shownKeys(tab)).sort(), ["◀Run", "▶Run", "Jump", "Thread"].sort());
    const canvas = await tab.page.locator("canvas").boundingBox();
    for (const part of await tab.page.locator(".touch :is(button, i):visible").all()) {
      const { x, y, width, height } = await part.boundingBox();
      assert.ok(Math.min(width, height) >= 44, `${await part.textContent()} is ${width} by ${height}`);
      assert.ok(y >= canvas.y + canvas.height || x + width <= canvas.x || x >= canvas.x + canvas.width);
      assert.ok(x >= 0 && x + width <= viewport.width && y + height <= viewport.height);
    }
    await until(async () => {
      await tab.page.tap("canvas");
      return !(await tab.screen()).includes("to start");
    });
    await tab.photograph(`${name}-twang`);
    await tab.page.tap("button:text('Menu')");
    await tab.says("Paused");
    await tab.photograph(`${name}-paused`);
  });
}

test("a cart that is played by tapping has no pad, and a tap is its mouse", async (t) => {
  const tab = await visit(t, gameOf(",>'>'@....", "touch_pad = false\nports.pointer = 1\nsize = '2x1'\necho = false"), PHONE);
  await tab.says("Menu");
  assert.deepEqual(await shownKeys(tab), []);
  await tab.page.touchscreen.tap(...Object.values(await spot(tab, "canvas", 0.75, 0.45)));
  await tab.shows("21");
});

test("on a laptop the pad comes at a touch, and goes at a key or a gamepad's button", async (t) => {
  function prepare() {
    window.pad = { index: 0, mapping: "standard", connected: true, buttons: [{ pressed: false }], axes: [0, 0] };
    navigator.getGamepads = () => [window.pad];
  }
  const tab = await visit(t, gameOf("+[,.]"), { hasTouch: true, prepare });
  await tab.says("cart");
  const pressPad = "dispatchEvent(new Event('gamepadconnected')); pad.buttons[0].pressed = true";
  for (const leave of [() => tab.keys("a"), () => tab.evaluate(pressPad)]) {
    await tab.page.tap("canvas");
    await until(async () => (await shownKeys(tab)).length === 8);
    await leave();
    await until(() => tab.evaluate("canvas.width === innerWidth && canvas.height === innerHeight"));
    assert.deepEqual(await shownKeys(tab), []);
  }
});

test("two thumbs hold a direction and a button", async (t) => {
  const tab = await visit(t, gameOf("+[J>'>>2..J0+W>>>>>0+>0+GJ]@\x01\0\0\0...", "ports.held = 1"), PHONE);
  await tab.shows("0");
  const south = await spot(tab, "button:text('Enter')");
  await touch(tab, "touchStart", await spot(tab, "#dpad", 0.15), south);
  await tab.shows(/^20\b/);
  await touch(tab, "touchMove", await spot(tab, "#dpad", 0.85, 0.15), south);
  await tab.shows(/^25\b/);
  await touch(tab, "touchEnd");
  await tab.shows(/^0\b/);
});

test("the phone's own keyboard types and erases, though it sends no keys", async (t) => {
  const tab = await visit(t, gameOf("+[,.]", "input = 'lines'"), PHONE);
  await tab.says("cart");
  await tab.page.tap("#type");
  assert.deepEqual(await tab.evaluate("[document.activeElement.id, document.activeElement.inputMode]"), ["typing", "text"]);
  const compose = (text) => tab.devtools("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
  await compose("hel");
  await tab.shows(/^hel$/);
  await compose("hi");
  await tab.devtools("Input.insertText", { text: "hi" });
  await tab.devtools("Input.insertText", { text: "!?" });
  await tab.evaluate("document.execCommand('delete')");
  await tab.shows(/^hi!$/);
  await tab.photograph("phone-typing");
});
