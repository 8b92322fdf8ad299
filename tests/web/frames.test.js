// A game in a frame on another site.

import assert from "node:assert/strict";
import { test } from "node:test";

import { Scratch } from "./support/native.js";
import { serve } from "./support/server.js";
import { Visit, until, visit } from "./support/visit.js";

/** Returns the host's page, which is long enough to scroll, and the frame in it. */
async function framed(t, cart, attributes = "") {
  const games = new Scratch({ "cart.ef": "+[,.]" });
  games.game(cart);
  const source = `http://127.0.0.1:${(await serve(t, games)).port}/game.html`;
  const frame = `<iframe ${attributes} width=960 height=624 src=${source}></iframe>`;
  const site = new Scratch({ "index.html": `<link rel=icon href=data:,>${frame}<div style=height:5000px>A blog</div>` });
  const host = await visit(t, `http://localhost:${(await serve(t, site)).port}/`);
  return [host, new Visit(host.page, await until(() => host.page.frames()[1]))];
}

test("a frame asks for a click, keeps Space from the host, and pauses when it is left", async (t) => {
  const [host, game] = await framed(t, "snake");
  await game.says("Click to play");
  await game.shows("Enter");
  await host.photograph("frame");
  await host.page.mouse.click(480, 300);
  await until(async () => !(await game.interfaceText()).includes("Click to play"));
  await until(async () => {
    await game.keys("Enter");
    return (await game.screen()).includes("SCORE");
  });
  await game.keys("Space", "ArrowDown");
  await host.page.mouse.click(1100, 300);
  await game.says("Click to play");
  assert.equal(await host.evaluate("scrollY"), 0);
  const paused = await game.screen();
  await host.keys("Space");
  await until(() => host.evaluate("scrollY > 500"));
  assert.equal(await game.screen(), paused);
  await host.evaluate("scrollTo(0, 0)");
  await game.frame.click("canvas");
  await until(async () => (await game.screen()) !== paused);
});

test("it plays in a frame that may store nothing", async (t) => {
  const [host, game] = await framed(t, "cart.ef", "sandbox=allow-scripts");
  await game.says("Click to play");
  await host.page.mouse.click(100, 50);
  await game.says("store nothing");
  await game.type("framed");
  await game.shows("framed");
});
