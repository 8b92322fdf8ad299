// An exported game on a touch screen.

import assert from "node:assert/strict";
import { test } from "node:test";

import { Scratch, gameOf } from "./support/native.js";
import { PHONE, until, visit } from "./support/visit.js";

/** A place in an element, by shares of its size. */
async function spot(tab, selector, across = 0.5, down = 0.5) {
  const { x, y, width, height } = await tab.page.locator(selector).boundingBox();
  return { x: x + width * across, y: y + height * down };
}

test("two thumbs hold a direction and a button", async (t) => {
  const tab = await visit(t, gameOf("+[J>'>>2..J0+W>>>>>0+>0+GJ]@\x01\0\0\0...", "ports.held = 1"), PHONE);
  await tab.shows("0");
  const touch = (type, ...points) => tab.devtools("Input.dispatchTouchEvent", { type, touchPoints: points.map((point, id) => ({ ...point, id })) });
  const south = await spot(tab, "text=South");
  await touch("touchStart", await spot(tab, "#dpad", 0.15), south);
  await tab.shows(/^20\b/);
  await touch("touchMove", await spot(tab, "#dpad", 0.85, 0.15), south);
  await tab.shows(/^25\b/);
  await touch("touchEnd");
  await tab.shows(/^0\b/);
});

test("the phone's own keyboard types and erases, though it sends no keys", async (t) => {
  const tab = await visit(t, gameOf("+[,.]", "input = 'lines'"), PHONE);
  await tab.says("F2");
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

test("Snake starts and pauses by touch, and the pad never covers the screen", async (t) => {
  const url = new Scratch().game("snake");
  for (const [name, viewport] of [["upright", PHONE.viewport], ["sideways", { width: 844, height: 340 }]]) {
    const tab = await visit(t, url, { ...PHONE, viewport });
    await tab.shows("Enter");
    const canvas = await tab.page.locator("canvas").boundingBox();
    assert.equal(await tab.evaluate("document.querySelector('canvas').width"), Math.round(canvas.width * 3));
    for (const part of await tab.page.locator(".touch").all()) {
      const { x, y, width, height } = await part.boundingBox();
      assert.ok(y >= canvas.y + canvas.height || x + width <= canvas.x || x >= canvas.x + canvas.width);
      assert.ok(x >= 0 && x + width <= viewport.width && y + height <= viewport.height);
    }
    // Snake drops the keys that come while its title is being drawn.
    await until(async () => {
      await tab.page.tap("text=South");
      return (await tab.screen()).includes("SCORE");
    });
    await tab.photograph(`phone-${name}`);
    await tab.page.tap("button:text('Menu')");
    await tab.says("Paused");
    await tab.photograph(`phone-${name}-paused`);
    await tab.page.touchscreen.tap(...(await tab.cell(30, 12)));
    await tab.says("Save state");
  }
});
