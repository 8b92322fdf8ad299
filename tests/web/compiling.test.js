// The fast engine in a page, which has the browser compile its hot code.

import assert from "node:assert/strict";
import { test } from "node:test";

import { runInPlayer } from "./support/headless.js";
import { Scratch } from "./support/native.js";
import { until, visit } from "./support/visit.js";

/** It stirs a few cells for some hundred million steps, and then prints two of them. */
const STIR = ">>>>>J0-[>0-[>0-[>$>=$>^{`(+)Y$<<=+<-]<-]<-]>>>'2.>'2.4.@";
const SETTINGS = "ipf = 5_000_000";
const native = new Scratch({ "stir.ef": STIR }).run("stir.ef");
const printed = native.screen.trim();

/** Counts the modules that follow the player's own, and refuses them if it is told to. */
function watchModules(isRefusing) {
  const instantiate = WebAssembly.instantiate;
  globalThis.modules = { asked: 0, made: 0 };
  WebAssembly.instantiate = async (bytes, imports) => {
    if (!imports?.page?.memory) return instantiate(bytes, imports);
    globalThis.modules.asked++;
    if (isRefusing) throw new WebAssembly.CompileError("refused");
    const result = await instantiate(bytes, imports);
    globalThis.modules.made++;
    return result;
  };
}

const stirPage = () => new Scratch({ "stir.ef": STIR, "stir.toml": SETTINGS }).game("stir.ef");

test("a long run is compiled in the background, and ends as the native program's does", async (t) => {
  const tab = await visit(t, stirPage(), { prepare: `(${watchModules})(false)` });
  await until(async () => (await tab.screen()).trim() === printed, () => tab.screen());
  const { asked, made } = await tab.evaluate("modules");
  assert.ok(made > 0 && made === asked, `${made} of ${asked}`);
});

test("where the browser will not compile, it is asked once and the cart is interpreted", async (t) => {
  const tab = await visit(t, stirPage(), { prepare: `(${watchModules})(true)` });
  await until(async () => (await tab.screen()).trim() === printed, () => tab.screen());
  assert.deepEqual(await tab.evaluate("modules"), { asked: 1, made: 0 });
});

test("compiled and interpreted runs take the native program's steps", (t) => {
  const compiled = t.mock.method(WebAssembly.Table.prototype, "grow");
  for (const isPortable of [true, false]) {
    const { steps, screen } = runInPlayer({ "stir.ef": STIR }, { cart: "stir.ef", isPortable });
    assert.deepEqual([steps, screen], [native.steps, native.screen]);
    assert.equal(compiled.mock.callCount() > 0, !isPortable);
  }
});
