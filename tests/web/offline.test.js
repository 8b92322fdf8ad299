// A zipped game, on a host and then without one.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";

import { Scratch } from "./support/native.js";
import { serve } from "./support/server.js";
import { PHONE, until, visit } from "./support/visit.js";

/** Puts in `game/` a cart that shows a letter for its version, counts its starts in a kept cell, and echoes keys. */
function publish(site, version, ...command) {
  site.write("carts/count.ef", `+'>.[,.]@\0${version}`);
  site.write("carts/count.toml", "title = 'Count \"<b>'\nid = 'count'\nports.keep = '0-0'");
  site.tapecade(...command, "-o", "game.zip", "--force");
  execFileSync("python3", ["-m", "zipfile", "--extract", "game.zip", "game"], { cwd: site.folder });
}

async function visitOnce(t, site, fragment = "") {
  const server = await serve(t, site);
  const url = `http://localhost:${server.port}/game/`;
  const tab = await visit(t, url + fragment, { ...PHONE, ownFiles: url });
  await until(() => tab.evaluate("navigator.serviceWorker.controller !== null"));
  await tab.devtools("Network.enable");
  return [tab, server];
}

async function goOffline(tab, server) {
  server.stop();
  await tab.devtools("Network.clearBrowserCache");
  await tab.page.reload();
}

test("a game can be installed, and plays offline after one visit", async (t) => {
  const site = new Scratch();
  publish(site, "A", "export", "carts/count.ef");
  const [tab, server] = await visitOnce(t, site);
  await tab.shows("1A");
  const { errors, data } = await tab.devtools("Page.getAppManifest");
  assert.deepEqual([errors, JSON.parse(data).name], [[], 'Count "<b>']);
  const { installabilityErrors } = await tab.devtools("Page.getInstallabilityErrors");
  assert.deepEqual(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito"), []);
  await tab.type("kept");
  await tab.shows("1Akept");
  await goOffline(tab, server);
  await tab.says("Continue");
  await tab.keys("Enter");
  await tab.shows("1Akept");
});

test("an update replaces the cached game, and keeps what the game has stored", async (t) => {
  const site = new Scratch();
  publish(site, "A", "export", "carts/count.ef");
  const [tab, server] = await visitOnce(t, site);
  await tab.shows("1A");
  await tab.keys("F5");
  await tab.says("Saved");
  const [cache] = await tab.evaluate("caches.keys()");
  const slots = Object.entries(await tab.storage()).filter(([name]) => name.endsWith(".tapesave"));
  assert.equal(slots.length, 1);

  publish(site, "B", "export", "carts/count.ef");
  await tab.page.reload();
  await tab.shows("2B");
  await until(async () => !(await tab.evaluate("caches.keys()")).includes(cache));
  await goOffline(tab, server);
  await tab.shows(/[23]B/);
  assert.equal((await tab.storage())[slots[0][0]], slots[0][1]);
});

test("the whole console plays offline too", async (t) => {
  const site = new Scratch();
  publish(site, "C", "web", "carts");
  const [tab, server] = await visitOnce(t, site, "#play=count");
  await tab.shows("1C");
  await goOffline(tab, server);
  await tab.shows("2C");
});
