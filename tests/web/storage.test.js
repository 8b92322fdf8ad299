// Whose saves are whose, how much room they take, and browsers that forget them.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { FIXTURES, Scratch } from "./support/native.js";
import { visit } from "./support/visit.js";

const ECHO = "+[,.]";
/** Defines `e`, which fills 65,536 cells with random values. */
const NOISE = "a(?>)b(aaaaaaaaaaaaaaaa)c(bbbbbbbbbbbbbbbb)d(cccccccccccccccc)e(dddddddddddddddd)";

/** Gives the tab an exported cart at this path of one site. No request leaves the browser. */
async function upload(tab, address, source, settings) {
  const scratch = new Scratch({ "game.ef": source, "game.toml": settings });
  scratch.game("game.ef");
  await tab.page.route("**/*", (route) => route.fulfill({ contentType: "text/html", body: scratch.bytes("game.html") }));
  await tab.page.goto(`http://localhost/${address}/index.html`);
}

test("a game's saves follow its id to a new address and a new version, and no other id's do", async (t) => {
  const tab = await visit(t, "about:blank");
  for (const [id, isFound] of [["ada.echo", true], ["game", false]]) {
    await upload(tab, `${id}-1`, `${ECHO} #${id}`, `id = "${id}"`);
    await tab.says("F2");
    await tab.type("mine");
    await tab.shows("mine");
    await upload(tab, `${id}-2`, `${ECHO} #${id} 2`, `id = "${id}"`);
    await tab.says(isFound ? "You left an earlier version" : "F2");
    assert.equal(await tab.screen(), isFound ? "mine" : "");
  }
});

test("what a released page stored by its address is found, there and at a new one", async (t) => {
  const stored = JSON.parse(fs.readFileSync(path.join(FIXTURES, "browser-storage-by-address.json")));
  for (const [address, source] of [["first", `${ECHO} `], ["second", ECHO]]) {
    const tab = await visit(t, "about:blank");
    await tab.page.route("**/*", (route) => route.fulfill({ contentType: "text/html", body: "" }));
    await tab.page.goto("http://localhost/");
    await tab.page.evaluate((stored) => void Object.assign(localStorage, stored), stored);
    await upload(tab, address, source, 'id = "ada.echo"');
    await tab.says("in mid-game");
    await tab.keys("Enter", "ArrowUp");
    await tab.shows("releasedk");
  }
});

test("a save that cannot fit leaves the saves of links alone", async (t) => {
  const tab = await visit(t, "about:blank");
  await upload(tab, "large", `${NOISE}e1[,.1]`, "ipf = 1000000000");
  await tab.says("F2");
  const link = "tapecade-1:/.saves/links/a/kept/b.toml";
  await tab.evaluate(`localStorage["${link}"] = "x".repeat(5000)`);
  await tab.fillStorage("other");
  await tab.keys("F5");
  await tab.says("storage is full");
  assert.equal(await tab.evaluate(`localStorage["${link}"].length`), 5000);
});

test("one cart's saves leave room for others, and the player can delete them", async (t) => {
  const tab = await visit(t, "about:blank");
  await upload(tab, "large", `${NOISE}${"e".repeat(18)}1[,.1]`, "ipf = 1000000000");
  await tab.says("F2");
  await tab.keys("F5");
  await tab.says("Saved: quick");
  const saveInSlot = async () => {
    await tab.keys("Escape");
    await tab.choose("Saves");
    await tab.keys("ArrowRight", "Enter");
  };
  await saveInSlot();
  await tab.says("2 MiB");
  await tab.keys("Escape", "Escape");
  await tab.choose("Saves", "See and delete saves", "quick", "Delete it for good");
  await tab.says("There are none");
  await tab.keys("Escape", "Escape", "Escape");
  await saveInSlot();
  await tab.says("Saved: slot");
});

test("WebKit's visitor is told once that saves do not last, and a download brings the records back", async (t) => {
  const prepare = () => Object.defineProperty(navigator, "vendor", { value: "Apple Computer, Inc." });
  const tab = await visit(t, "about:blank", { prepare });
  // Adds each key to a kept cell, and prints the sum.
  await upload(tab, "sum", ">[,$J=R'>]@Ā.", 'id = "ada.sum"\nports.keep = "0"');
  await tab.says("seven days");
  await tab.photograph("forgetting");
  await tab.keys("Escape", "a");
  await tab.shows("97");
  await tab.page.reload();
  await tab.says("in mid-game");
  await tab.keys("Enter", "Escape");
  const files = await tab.downloads(1, () => tab.choose("Download this game"));

  const later = await visit(t, "about:blank", { prepare });
  await upload(later, "sum", ">[,$J=R'>]@Ā.", 'id = "ada.sum"\nports.keep = "0"');
  await later.says("seven days");
  await later.drop(new Scratch().write("game.tapesave", Object.values(files)[0]));
  await later.choose("Take the file's");
  await later.keys("a");
  await later.shows("194");
});
