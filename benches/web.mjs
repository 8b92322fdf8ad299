// Times a web page in Chromium. Usage: TAPECADE=$PWD/target/release/tapecade node benches/web.mjs [PART [CART…]]
// A PART is first-frame, engines, load, throttled or all. Each CART is one more program for the engines. It must end, and read nothing.

import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

import { launchChromium } from "../tests/web/support/chromium.js";
import { WASM, filesOf } from "../tests/web/support/headless.js";
import { ROOT, Scratch } from "../tests/web/support/native.js";

const browser = await launchChromium();
const scratch = new Scratch();

/**
 * @template Result
 * @param {string} url
 * @param {(page: import("playwright-core").Page) => Promise<Result>} measure
 */
async function inFreshProfile(url, measure, viewport = { width: 1280, height: 832 }) {
  const page = await browser.newPage({ viewport });
  await page.addInitScript(() => {
    const paint = CanvasRenderingContext2D.prototype.putImageData;
    /** @param {[ImageData, number, number]} args */
    CanvasRenderingContext2D.prototype.putImageData = function (...args) {
      paint.apply(this, [args[0], args[1], args[2]]);
      performance.mark("paint");
    };
  });
  // Chromium is busy for a moment with a new profile.
  await sleep(1000);
  await page.goto(url);
  const result = await measure(page);
  await page.close();
  return result;
}

/**
 * From the start of the navigation to the first pixels on the canvas.
 * @param {string} name
 * @param {string} url
 */
async function firstFrame(name, url) {
  const times = [];
  for (let run = 0; run < 11; run++) {
    times.push(await inFreshProfile(url, async (page) => {
      await sleep(700);
      return page.evaluate(() => performance.getEntriesByName("paint")[0]?.startTime ?? Infinity);
    }));
  }
  const [least, median, most] = times.sort((a, b) => a - b).filter((_, index) => index % 5 === 0).map(Math.round);
  console.log(`first frame, ${name}: ${median} ms (${least} to ${most})`);
}

/**
 * The share of a core that the page's main thread takes, and how often it paints.
 * @param {string} name
 * @param {string} url
 * @param {string[]} keys The last stays down.
 */
function load(name, url, keys) {
  return inFreshProfile(url, async (page) => {
    for (const [index, key] of keys.entries()) {
      await sleep(1500);
      await page.keyboard[index + 1 < keys.length ? "press" : "down"](key);
    }
    await sleep(4000);
    const session = await page.context().newCDPSession(page);
    await session.send("Performance.enable", { timeDomain: "threadTicks" });
    await page.evaluate(() => performance.clearMarks());
    await sleep(5000);
    const busy = (await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration");
    const paints = await page.evaluate(() => performance.getEntriesByName("paint").length);
    console.log(`${name}: ${((busy?.value ?? NaN) * 20).toFixed(1)}% of a core, ${(paints / 5).toFixed(0)} paints a second`);
  }, { width: 1920, height: 1080 });
}

/**
 * Each engine's best of three, in turns. A bundled cart plays its demo.
 * @param {string} file
 * @param {number | null} frames
 */
async function engines(file, frames) {
  const [cart, stem] = [path.basename(file), `${path.parse(file).name}.`];
  const files = filesOf(path.dirname(file), stem);
  const request = { cart, frames, keys: frames ? `${stem}keys` : null };
  const flags = request.keys ? ["--keys", request.keys, "--frames", String(frames)] : [];
  const folder = new Scratch(files);
  const modules = ["linker.js", "player.js"].map((name) => fs.readFileSync(path.join(ROOT, "src/host/web/page", name), "utf8"));
  const host = Buffer.from(modules.join("").replace(/^import .*$/gm, "")).toString("base64");
  const encoded = Object.entries(files).map(([name, bytes]) => ({ name, base64: bytes.toString("base64") }));
  let [native, portable, fast] = [Infinity, Infinity, Infinity];
  await inFreshProfile("about:blank", async (page) => {
    const timeRun = await page.evaluateHandle(async ({ host, wasm, encoded, request }) => {
      /** @param {string} base64 */
      const decode = (base64) => Uint8Array.from(atob(base64), (c) => c.charCodeAt(0));
      const player = await (await import(`data:text/javascript;base64,${host}`)).Player.load(decode(wasm));
      return (/** @type {boolean} */ isPortable) => {
        for (const { name, base64 } of encoded) player.call("file", { name }, decode(base64));
        const began = performance.now();
        player.call("run", { ...request, isPortable });
        return performance.now() - began;
      };
    }, { host, wasm: WASM.toString("base64"), encoded, request });
    for (let turn = 0; turn < 3; turn++) {
      portable = Math.min(portable, await timeRun.evaluate((timeRun) => timeRun(true)));
      fast = Math.min(fast, await timeRun.evaluate((timeRun) => timeRun(false)));
      const began = performance.now();
      folder.run(cart, ...flags);
      native = Math.min(native, performance.now() - began);
    }
  });
  const times = Object.entries({ native, portable, fast }).map(([name, millis]) => `${name} ${millis.toFixed(0)} ms`);
  console.log(`${cart}: ${times.join(", ")}, gain ${(portable / fast).toFixed(1)}`);
}

/**
 * How much console time passes in each second of a game's demo, on a processor four times as slow.
 * @param {string} name
 */
function throttled(name) {
  return inFreshProfile(scratch.game(name, `${name}.html`), async (page) => {
    const session = await page.context().newCDPSession(page);
    await sleep(1000);
    await session.send("Emulation.setCPUThrottlingRate", { rate: 4 });
    const data = { items: [], files: [path.join(ROOT, "carts", `${name}.keys`)], dragOperationsMask: 1 };
    for (const type of /** @type {const} */ (["dragEnter", "dragOver", "drop"])) {
      await session.send("Input.dispatchDragEvent", { type, x: 100, y: 100, data });
    }
    /** A replay ends at the console's time. */
    const clocks = async () => {
      const download = page.waitForEvent("download");
      await page.keyboard.press("F7");
      const wall = performance.now();
      const replay = fs.readFileSync(await (await download).path(), "utf8");
      return { wall, console: Number(/^([\d.]+) Stop$/m.exec(replay)?.[1]) };
    };
    await sleep(3000);
    const first = await clocks();
    await sleep(9000);
    const last = await clocks();
    console.log(`${name}, throttled: ${((last.console - first.console) / (last.wall - first.wall)).toFixed(2)} of real time`);
  }, { width: 844, height: 390 });
}

const [part = "", ...carts] = process.argv.slice(2);
/** @type {Record<string, () => Promise<void>>} */
const PARTS = {
  async "first-frame"() {
    for (const name of ["snake", "wick", "dabble"]) await firstFrame(name, scratch.game(name, `${name}.html`));
    await firstFrame("the console", scratch.console());
  },
  async engines() {
    for (const file of ["stir.ef", "collatz.lbf"]) await engines(path.join(ROOT, "benches/workloads", file), null);
    for (const file of ["peep.ef", "dabble.lua"]) await engines(path.join(ROOT, "carts", file), 900);
    for (const file of carts) await engines(path.resolve(file), null);
  },
  async load() {
    await load("a prompt", new Scratch({ "echo.ef": "+[,.]" }).game("echo.ef"), []);
    await load("Plasma", scratch.game("plasma", "plasma.html"), []);
    await load("Peep, turning", scratch.game("peep", "peep.html"), ["Enter", "Enter", "ArrowRight"]);
  },
  async throttled() {
    for (const name of ["twang", "dabble", "dew", "wick", "glim", "peep", "hearth", "bricks"]) await throttled(name);
  },
};
for (const [name, measure] of Object.entries(PARTS)) {
  if (part === name || part === "all" || !part) await measure();
}
await browser.close();
