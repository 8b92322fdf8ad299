// Carts in a URL's fragment.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { FIXTURES, Scratch, gameOf } from "./support/native.js";
import { until, visit } from "./support/visit.js";

const FIRST_LINK = fs.readFileSync(path.join(FIXTURES, "link-1.txt"), "utf8").trim();
/** It counts its starts in a kept cell, and then echoes keys. */
const scratch = new Scratch({ "carts/count.ef": "+'>+[,.]@\0", "carts/count.toml": "id = 'count'\nports.keep = '0-0'" });
const url = scratch.console("carts");

async function playing(t) {
  const tab = await visit(t, url);
  await tab.says("count");
  await tab.keys("Enter");
  await tab.shows(/^1$/);
  return tab;
}

async function copyLink(tab, label) {
  await tab.keys("Escape");
  await tab.choose("Capture and edit", label);
  await tab.says("The link is copied");
  return tab.clipboard();
}

test("a cart is edited, and its link opens in a fresh profile", async (t) => {
  const tab = await playing(t);
  await tab.keys("Control+e", "Control+a", "Backspace");
  await tab.says("Edit a copy");
  await tab.keys("Enter");
  await tab.says("You are editing");
  await tab.keys("Control+a");
  await tab.type(">[.>]@ Edited here");
  await tab.shows("Edited here");
  await tab.keys("Control+5", "ArrowUp", "Enter");
  await tab.says("The link is copied");
  const link = await tab.clipboard();
  assert.match(link, /^file:.*tapecade\.html#cart=[\w-]+$/);
  const friend = await visit(t, link);
  await friend.shows("Edited here");
  await friend.keys("Escape");
  await friend.choose("Back to the shelf");
  await until(() => friend.page.url() === url);
});

test("a link with a replay plays it, and then takes the visitor's keys", async (t) => {
  const tab = await playing(t);
  await tab.type("hi");
  await tab.shows("1hi");
  const friend = await visit(t, await copyLink(tab, "with this replay"));
  await friend.shows("1hi");
  await friend.type("!");
  await friend.shows("1hi!");
});

test("a link to the very same cart touches none of the visitor's saves or kept cells", async (t) => {
  // A cart that the page holds would only be named, so the link is made from a dropped copy.
  const sender = await visit(t, url);
  await sender.says("count");
  await sender.drop(scratch.path("carts/count.ef"), scratch.path("carts/count.toml"));
  await sender.shows(/^1$/);
  const link = await copyLink(sender, "Copy link");
  assert.match(link, /#cart=/);

  const tab = await playing(t);
  await tab.keys("Control+r");
  await tab.shows(/^2$/);
  await tab.type("mine");
  await tab.shows("2mine");
  await tab.keys("F5");
  await tab.says("Saved");
  await tab.page.reload();
  await tab.says("Continue");
  const before = await tab.storage();

  await tab.page.goto(link);
  await tab.shows(/^1$/);
  await tab.type("theirs");
  await tab.shows("1theirs");
  await tab.keys("F5");
  await tab.page.reload();
  await tab.says("You left in mid-game");
  await tab.shows("1theirs");
  const outsideLinks = Object.entries(await tab.storage()).filter(([key]) => !key.includes("/links/"));
  assert.deepEqual(Object.fromEntries(outsideLinks), before);
});

test("a link of the first release plays its replay", async (t) => {
  await (await visit(t, `${url}#cart=${FIRST_LINK}`)).shows("hi");
});

test("a cut, damaged, newer or oversized link says what is wrong, and leaves the shelf working", async (t) => {
  const tab = await visit(t, url);
  const newer = Buffer.from(FIRST_LINK, "base64url").fill(9, 8, 9).toString("base64url");
  for (const [text, complaint] of [
    [FIRST_LINK.slice(0, -20), "cut short or damaged"],
    [newer, "from a newer Tapecade"],
    ["%3Cscript%3E", "cut short or damaged"],
    ["A".repeat(1_000_001), "at most a million characters"],
  ]) {
    await tab.says("Demo mode");
    await tab.page.goto(`${url}#cart=${text}`);
    await tab.says(complaint);
    await tab.keys("Escape");
  }
  await (await visit(t, `${gameOf("+[,.]")}#cart=${FIRST_LINK}`)).says("only the whole console opens links");
});

test("a bundled cart's link is only its name, and an unknown name is told", async (t) => {
  const whole = new Scratch().console();
  const tab = await visit(t, `${whole}#play=wick`);
  await tab.shows("twelve beacons");
  assert.equal(await copyLink(tab, "Copy link"), `${whole}#play=wick`);
  await tab.page.goto(`${whole}#play=wock`);
  await tab.says("This page has no cart called `wock`");
});
