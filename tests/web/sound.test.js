// What the audio worklet sends to the speakers.

import assert from "node:assert/strict";
import { test } from "node:test";

import { gameOf } from "./support/native.js";
import { until, visit } from "./support/visit.js";

/** Plays each key's code as a note of 2.4 s: `!` is 33, which is 440 Hz. */
const PIANO = ">F<,[T,]";

/** Taps whatever is connected to the speakers. */
function listen() {
  const connect = AudioNode.prototype.connect;
  AudioNode.prototype.connect = function (to) {
    window.tap = new AnalyserNode(this.context, { fftSize: 16384 });
    connect.call(this, window.tap);
    return connect.call(this, to);
  };
  window.hertz = () => {
    const samples = new Float32Array(window.tap.fftSize);
    window.tap.getFloatTimeDomainData(samples);
    const rises = [...samples.keys()].filter((at) => samples[at - 1] < 0 && samples[at] >= 0);
    const isWhole = rises[0] < 200 && rises.at(-1) > samples.length - 200;
    return isWhole ? Math.round(((rises.length - 1) * window.tap.context.sampleRate) / (rises.at(-1) - rises[0])) : 0;
  };
}

test("the first key starts the sound at its pitch, and the device rests until the next", async (t) => {
  const tab = await visit(t, gameOf(PIANO), { prepare: listen });
  const state = () => tab.evaluate("window.tap?.context.state");
  assert.equal(await until(state), "suspended");
  await tab.type("!");
  assert.equal(await until(() => tab.evaluate("hertz()")), 440);
  await until(async () => (await state()) === "suspended");
  await tab.type("-");
  assert.equal(await until(() => tab.evaluate("hertz()")), 880);
});

test("a cart that plays before any gesture asks for one", async (t) => {
  const tab = await visit(t, gameOf("2+>+>1[<<T>>W]"));
  await tab.says("Press a key or tap to hear the sound");
});

test("with no audio the cart plays, and says that it is silent", async (t) => {
  const tab = await visit(t, gameOf(">1<,[T.,]"), { prepare: () => delete window.AudioContext });
  await tab.says("F2");
  await tab.type("ab");
  await tab.shows("ab");
  await tab.says("no sound device");
});
