// What a page keeps in the browser, and what passes between it and the native program.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { FIXTURES, Scratch, consoleOf, gameOf } from "./support/native.js";
import { visit } from "./support/visit.js";

/** Counts its starts in a kept cell, and then echoes keys. */
const COUNTER = { "count.ef": "+'>+[,.]@\0", "count.toml": "id = 'count'\nports.keep = '0-0'\nrecord = 'Starts {0}'" };

test("a reload finds the game, the record, the quick save and the settings", async (t) => {
  const tab = await visit(t, new Scratch(COUNTER).game("count.ef"));
  await tab.shows("1");
  await tab.type("ab");
  await tab.shows("1ab");
  await tab.keys("F5");
  await tab.says("Saved");
  await tab.keys("Escape");
  await tab.choose("Sound and picture", "Volume");
  await tab.says("90%");
  await tab.keys("Escape", "Escape");
  await tab.type("cd");
  await tab.page.reload();
  await tab.says("You left in mid-game");
  await tab.shows("1abcd");
  await tab.keys("ArrowDown", "Enter");
  await tab.shows(/^2$/);
  await tab.keys("F6");
  await tab.shows(/^1ab$/);
  await tab.keys("Escape");
  await tab.choose("Sound and picture");
  await tab.says("90%");
});

test("two games of one name keep their own games, in the storage that they share", async (t) => {
  const tab = await visit(t, gameOf("+[,.]"));
  await tab.says("F2");
  await tab.type("first");
  await tab.shows("first");
  const first = tab.page.url();
  await tab.page.goto(gameOf("4+.[,.]"));
  await tab.shows(/^A$/);
  await tab.page.goto(first);
  await tab.shows("first");
});

test("with the storage blocked the cart plays, saves for the visit, and says so", async (t) => {
  const prepare = () => Object.defineProperty(window, "localStorage", { get: () => new Storage() });
  const tab = await visit(t, gameOf("+[,.]"), { prepare });
  await tab.says("last only until it is closed");
  await tab.photograph("no-storage");
  await tab.keys("Escape", "a");
  await tab.shows("a");
  await tab.keys("F5", "b");
  await tab.shows("ab");
  await tab.keys("F6");
  await tab.shows(/^a$/);
});

test("with the storage full the cart plays, says so, and keeps its last save", async (t) => {
  const tab = await visit(t, gameOf("+[,.]"));
  await tab.says("F2");
  await tab.keys("a");
  await tab.shows("a");
  await tab.keys("F5");
  await tab.says("Saved");
  await tab.fillStorage("other");
  await tab.type(" and much more");
  await tab.shows("more");
  await tab.keys("F5");
  await tab.says("storage is full");
  await tab.keys("F6");
  await tab.shows(/^a$/);
});

test("a link's saves give way to the visitor's own", async (t) => {
  const tab = await visit(t, gameOf("+[,.]"));
  await tab.says("F2");
  await tab.fillStorage("tapecade-1:/.saves/links/large/");
  await tab.keys("F5");
  await tab.says("Saved");
});

test("with the storage full the studio loses no key, and the page asks before it closes", async (t) => {
  const tab = await visit(t, consoleOf("+[,.]"));
  await tab.says("F2");
  await tab.keys("Control+e", "x", "Enter");
  await tab.says("You are editing");
  await tab.fillStorage("other");
  await tab.type("#one");
  await tab.says("not being kept");
  await tab.type(" two");
  // This closes the warning if it is still up. Esc would open the pause menu if it were not.
  await tab.keys("Control+1");
  await tab.says("#one two");
  const [dialog] = await Promise.all([tab.page.waitForEvent("dialog"), tab.page.close({ runBeforeUnload: true })]);
  assert.equal(dialog.type(), "beforeunload");
  await dialog.accept();
});

test("a page's saves and replays play in the native program, and its own play in the page", async (t) => {
  const scratch = new Scratch({ "dice.ef": ",.?'".repeat(3), "keys": "100 x\n200 y\n" });
  const tab = await visit(t, scratch.game("dice.ef"));
  await tab.says("F2");
  await tab.type("ab");
  const [screen] = await tab.shows(/^a\d+b\d+$/);
  const files = await tab.downloads(2, async () => {
    await tab.keys("F7", "Escape");
    await tab.choose("Saves", "Save state to a file");
  });
  for (const [flag, name] of [["--replay", "dice-001.keys"], ["--load-state", "dice-001.tapesave"]]) {
    assert.equal(scratch.run("dice.ef", flag, scratch.write(name, files[name]), "--frames", "9000").screen.slice(0, screen.length), screen);
  }

  for (const [flag, name] of [["--record", "native.keys"], ["--save-state", "native.tapesave"]]) {
    const native = scratch.run("dice.ef", "--keys", "keys", "--frames", "30", flag, name);
    await tab.drop(scratch.path(name));
    await tab.shows(native.screen.trim());
  }
});

test("the storage of the first release opens whole", async (t) => {
  const scratch = new Scratch(Object.fromEntries(Object.entries(COUNTER).map(([name, text]) => [`carts/${name}`, text])));
  const stored = JSON.parse(fs.readFileSync(path.join(FIXTURES, "browser-storage-1.json")));
  const tab = await visit(t, scratch.console("carts"), { stored });
  await tab.says(/Starts 1 .*Continue/);
  await tab.keys("Enter");
  await tab.shows("1kept");
  await tab.keys("Escape", "ArrowRight", "ArrowRight");
  await tab.says("mine.b");
  await tab.keys("Enter");
  await tab.shows("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
  await tab.keys("Control+e");
  await tab.says(/drafted.*Unsaved work is back/);
});
