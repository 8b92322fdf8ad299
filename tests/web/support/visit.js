// A page in real Chromium, as a visitor uses it.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";

import { launchChromium } from "./chromium.js";
import { Scratch } from "./native.js";

export const PHONE = { viewport: { width: 390, height: 750 }, deviceScaleFactor: 3, hasTouch: true, isMobile: true };
/** The console's own size, at which a cell is 16 by 32 pixels. */
const DESKTOP = { viewport: { width: 1280, height: 832 } };
const PATIENCE_MILLIS = 20_000;

const browser = await launchChromium("--autoplay-policy=document-user-activation-required");
after(() => browser.close());

/** Returns the first truthy value of `look`. `describe` says what was there instead. */
export async function until(look, describe = () => look.toString()) {
  for (const began = Date.now(); Date.now() - began < PATIENCE_MILLIS; await sleep(20)) {
    const value = await look();
    if (value) return value;
  }
  assert.fail(`gave up waiting: ${await describe()}`);
}

/**
 * Opens a page in a fresh profile, until the test ends. The test fails if the page throws, or asks
 * the network for anything but what is under `ownFiles`. `prepare` runs in the page before its
 * own script, and `stored` is what the storage holds beforehand.
 */
export async function visit(test, url, { prepare, stored, ownFiles = "data:", ...options } = {}) {
  const profile = await browser.newContext({ ...DESKTOP, permissions: ["clipboard-read", "clipboard-write"], ...options });
  const page = await profile.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => request.isNavigationRequest() || ["data:", "blob:", ownFiles].some((start) => request.url().startsWith(start)) || faults.push(request.url()));
  test.after(async () => {
    await profile.close();
    assert.deepEqual(faults, []);
  });
  if (stored) {
    await page.goto(pathToFileURL(new Scratch().write("empty.html", "")).href);
    await page.evaluate((stored) => void Object.assign(localStorage, stored), stored);
  }
  if (prepare) await profile.addInitScript(prepare);
  await page.goto(url);
  return new Visit(page);
}

export class Visit {
  constructor(page, frame = page.mainFrame()) {
    Object.assign(this, { page, frame });
  }

  /** Playwright's own ways of looking would count as a gesture. */
  async evaluate(expression) {
    if (this.frame !== this.page.mainFrame()) return this.frame.evaluate(expression);
    const { result, exceptionDetails } = await this.devtools("Runtime.evaluate", { expression, returnByValue: true, awaitPromise: true });
    if (exceptionDetails) throw new Error(result.description);
    return result.value;
  }

  async devtools(method, parameters) {
    this.session ??= await this.page.context().newCDPSession(this.page);
    return this.session.send(method, parameters);
  }

  #text(id) {
    return this.evaluate(`document.getElementById("${id}")?.textContent ?? ""`);
  }

  interfaceText() {
    return this.#text("interface-text");
  }

  screen() {
    return this.#text("screen-text");
  }

  /** Until the player has had a frame, the page's text is from before the last key or click. */
  #letInputLand() {
    return this.evaluate(`(async () => {
      for (let frame = 0; frame < 3 && !document.hidden; frame++) {
        await new Promise((next) => (requestAnimationFrame(next), setTimeout(next, 500)));
      }
    })()`).catch(() => "the page is reloading");
  }

  /** Waits for the text or the pattern, and returns the match. Runs of spaces and a panel's frame count as one space. */
  async #waitFor(id, wanted) {
    await this.#letInputLand();
    const matches = (text) => (wanted instanceof RegExp ? wanted.exec(text) : text.includes(wanted));
    const look = async () => matches((await this.#text(id)).replace(/[\s│║]+/g, " "));
    return until(look, async () => `no ${wanted} in\n${await this.screen()}\n${await this.#text("interface-text")}`);
  }

  /** On the cart's screen. */
  shows(wanted) {
    return this.#waitFor("screen-text", wanted);
  }

  /** In a panel or the status bar, or on the shelf or in the studio. */
  says(wanted) {
    return this.#waitFor("interface-text", wanted);
  }

  async keys(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  type(text) {
    return this.page.keyboard.type(text);
  }

  /** The middle of one of the interface's 80 by 26 cells. */
  async cell(column, row) {
    const { x, y, width, height } = await this.frame.locator("canvas").boundingBox();
    const scale = Math.min(width / 80, height / 52);
    const [left, top] = [x + (width - 80 * scale) / 2, y + (height - 52 * scale) / 2];
    return [left + (column + 0.5) * scale, top + (row + 0.5) * 2 * scale];
  }

  /** Clicks a line of each menu in turn. A menu is in the middle of the screen. */
  async choose(...labels) {
    for (const label of labels) {
      await this.says(label);
      const lines = (await this.#text("interface-text")).trimEnd().split("\n").slice(0, -1);
      const row = Math.floor((25 - lines.length) / 2) + lines.findIndex((line) => line.includes(label));
      await this.page.mouse.click(...(await this.cell(30, row)));
    }
  }

  /** As from a file manager. */
  async drop(...files) {
    const event = { x: 200, y: 200, data: { items: [], files, dragOperationsMask: 1 } };
    for (const type of ["dragEnter", "dragOver"]) await this.devtools("Input.dispatchDragEvent", { type, ...event });
    await this.says("Drop to play");
    await this.devtools("Input.dispatchDragEvent", { type: "drop", ...event });
  }

  /** The contents, by name, of the files that `act` downloads. */
  async downloads(count, act) {
    const begun = [];
    const note = (download) => begun.push(download);
    this.page.on("download", note);
    await act();
    await until(() => begun.length >= count, async () => `${begun.length} downloads, and\n${await this.#text("interface-text")}`);
    this.page.off("download", note);
    const read = async (download) => [download.suggestedFilename(), fs.readFileSync(await download.path())];
    return Object.fromEntries(await Promise.all(begun.map(read)));
  }

  clipboard() {
    return this.evaluate("navigator.clipboard.readText()");
  }

  async storage() {
    return JSON.parse(await this.evaluate("JSON.stringify(localStorage)"));
  }

  /** To the last byte, under keys that start so. */
  fillStorage(start) {
    return this.evaluate(`for (let size = 1 << 22, number = 0; size > 0; number++) {
      try { localStorage.setItem("${start}" + number, "x".repeat(size)); } catch { size >>= 1; }
    }`);
  }

  /** With SCREENSHOTS set to a folder, it keeps a picture there. */
  async photograph(name) {
    const folder = process.env.SCREENSHOTS;
    if (folder) await this.page.screenshot({ path: path.join(folder, `${name}.png`) });
  }
}
