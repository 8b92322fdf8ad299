// The player in assets/ against the cases, the released formats and the native program.
// If these fail after a change to the console, run scripts/build-player.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { inflateRawSync } from "node:zlib";

import { WASM, filesOf, runInPlayer } from "./support/headless.js";
import { FIXTURES, ROOT, Scratch } from "./support/native.js";

const CARTS = path.join(ROOT, "carts");
const SOURCES = fs.readdirSync(CARTS).filter((name) => /\.(ef|lua|lbf|fgs|waru|b)$/.test(name));

function requestFor({ extension, keys, args = [] }) {
  const request = { cart: `cart.${extension}`, keys: keys === undefined ? null : "keys", settings: [] };
  const numbers = { "--seed": "seed", "--frames": "frames", "--max-steps": "maxSteps" };
  for (let index = 0; index < args.length; index += 2) {
    const [flag, value] = args.slice(index);
    if (flag === "--set") request.settings.push(value.split("="));
    else if (flag === "--ipf") request.settings.push(["ipf", value]);
    else request[numbers[flag] ?? assert.fail(`no such flag: ${flag}`)] = Number(value);
  }
  return request;
}

for (const [file, lines] of Object.entries(filesOf(path.join(ROOT, "tests/cases")))) {
  if (!file.endsWith(".jsonl")) continue;
  test(`the cases of ${file} pass on both engines`, () => {
    for (const wanted of lines.toString().trim().split("\n").map(JSON.parse)) {
      const source = wanted.source ?? Buffer.from(wanted.source_hex, "hex");
      const files = { [`cart.${wanted.extension}`]: source, keys: wanted.keys ?? "" };
      for (const isPlain of [true, false]) {
        const ran = runInPlayer(files, { ...requestFor(wanted), isPlain }, wanted.stdin);
        const stdout = ran.stdout ?? Buffer.alloc(0);
        const got = { stdout: stdout.toString(), stdout_hex: stdout.toString("hex"), steps: ran.steps };
        Object.assign(got, { screen: ran.screen.replace(/\n+$/, ""), clock_ms: ran.clockMillis });
        for (const field in got) assert.equal(got[field], wanted[field] ?? got[field], `${wanted.name}: ${field}`);
        assert.equal(ran.error ? 1 : ran.isAtStepLimit ? 3 : 0, wanted.status ?? 0, wanted.name);
        if (wanted.status === 1) assert.ok(ran.error.includes(wanted.stderr_has ?? ""), `${wanted.name}: ${ran.error}`);
      }
    }
  });
}

/** As `--wav` has them. Rust rounds a half away from zero. */
function sixteenBit(bytes) {
  const scaled = new Float32Array(new Uint8Array(bytes).buffer).map((sample) => sample * 32767);
  return Buffer.from(Int16Array.from(scaled, (level) => Math.sign(level) * Math.round(Math.abs(level))).buffer);
}

/** Its version and contents. How they are packed is not part of the format. */
function opened(save) {
  return Buffer.concat([save.subarray(0, 10), inflateRawSync(save.subarray(14))]);
}

// These draw a whole scene in every frame.
const HEAVY = /\.lua$|^(wick|glim|peep)\./;

for (const source of SOURCES) {
  test(`${source} gives the native program's screen, steps, samples, save and replay`, () => {
    const stem = source.replace(/\w+$/, "");
    const files = filesOf(CARTS, stem);
    const [scratch, keys, frames] = [new Scratch(files), `${stem}keys`, HEAVY.test(source) ? 360 : 900];
    const outputs = ["--wav", "wav", "--save-state", "save", "--record", "replay"];
    const native = scratch.run(source, "--keys", keys, "--frames", frames, ...outputs);
    const web = runInPlayer(files, { cart: source, keys, frames, records: true });
    assert.deepEqual([web.screen, web.steps, web.clockMillis], [native.screen, native.steps, native.clockMillis]);
    assert.ok(web.stdout.equals(native.stdout), "what is printed");
    const samples = sixteenBit(web.samples);
    assert.ok(samples.equals(scratch.bytes("wav").subarray(44, 44 + samples.length)), "the samples");
    assert.ok(opened(web.save).equals(opened(scratch.bytes("save"))), "the save");
    assert.equal(web.replay.toString(), scratch.bytes("replay").toString());
  });
}

test("the released saves, replays and packed carts play on as in the native program", () => {
  const files = filesOf(FIXTURES);
  const scratch = new Scratch(files);
  const oldSaves = Object.keys(files).filter((name) => /^save-1-\w+\.(?!tapesave)/.test(name));
  assert.equal(oldSaves.length, 5);
  for (const request of [
    ...oldSaves.map((cart) => ({ cart, loadState: cart.replace(/\w+$/, "tapesave") })),
    { cart: "ports-2.b", loadState: "save-2.tapesave" },
    { cart: "replay-1.ef", replay: "replay-1.keys" },
    { cart: "ports-2.b", replay: "replay-2.keys" },
    { cart: "sprites-3.ef", loadState: "save-3.tapesave" },
    { cart: "far-5.b", loadState: "save-5.tapesave" },
    { cart: "sprites-3.ef", replay: "replay-3.keys" },
    ...["cart-1.png", "cart-2.png", "cart-1.ef7"].map((cart) => ({ cart })),
  ]) {
    const { cart, loadState, replay } = request;
    const native = scratch.run(cart, ...(loadState ? ["--load-state", loadState] : replay ? ["--replay", replay] : []));
    const { error, screen, steps } = runInPlayer(files, request);
    assert.deepEqual([error, screen, steps], [null, native.screen, native.steps], cart);
  }
});

test("it names no folder of the machine that built it", () => {
  // The manual in it has a `#!/usr/bin/env` line.
  assert.equal(/(?<!#!)\/(home|root|Users|work|usr|tmp)\/[\w.]|\.cargo|\.rustup|crates\.io/.exec(WASM.toString("latin1"))?.[0], undefined);
});
