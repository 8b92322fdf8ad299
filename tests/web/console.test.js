// The whole console as one page: the shelf, demo mode, drops and the studio.

import assert from "node:assert/strict";
import path from "node:path";
import { test } from "node:test";

import { FIXTURES, Scratch } from "./support/native.js";
import { PHONE, until, visit } from "./support/visit.js";

const FOLDER = { "carts/hello.ef": "[.>]@Hello", "carts/hello.b": "++++++++[>++++++++<-]>+.", "carts/hello.keys": "", "carts/broken.b": "[" };
const folderConsole = new Scratch(FOLDER).console("carts");

test("the shelf plays the bundled carts, and the saves of their earlier versions", async (t) => {
  const url = new Scratch().console();
  const tab = await visit(t, url);
  await tab.says(/Twang.*Dabble/);
  await tab.photograph("shelf");
  await tab.type("snake");
  await tab.keys("Enter");
  await tab.shows("Enter");
  assert.equal(await tab.page.title(), "Snake - Tapecade");
  await tab.drop(path.join(FIXTURES, "bundled-1/snake.tapesave"));
  await tab.says("Loaded, from an earlier version");
  await tab.keys("Control+e");
  await tab.says("read-only");
  await tab.photograph("studio");

  const phone = await visit(t, url, PHONE);
  await phone.says("Twang");
  await phone.photograph("phone-shelf");
});

test("a folder's carts fill the shelf and demo mode, and nothing offers to quit or install", async (t) => {
  const tab = await visit(t, folderConsole);
  const [shelf] = await tab.says(/hello.*Easyfuck.*hello.*Brainfuck.*/);
  assert.doesNotMatch(shelf, /Snake|broken/);
  await tab.keys("ArrowLeft");
  assert.doesNotMatch((await tab.says(/Open a file.*/))[0], /Quit|double-click/);
  await tab.keys("ArrowRight", "ArrowUp", "Enter");
  await tab.shows("Hello");
  await tab.keys("Escape");
  await tab.says("Demo mode");
});

test("a cart is dropped with its settings, or chosen as a picture, and other files are refused", async (t) => {
  const scratch = new Scratch({ "mine.ef": "[.>]@Dropped", "mine.toml": "title = 'My own'", "notes.pdf": "%PDF" });
  const tab = await visit(t, folderConsole);
  // The browser takes a moment to hand its dialogs over, and says nothing when it has.
  const chooser = tab.page.waitForEvent("filechooser");
  await tab.says("hello");
  await tab.drop(scratch.path("mine.toml"), scratch.path("mine.ef"));
  await tab.shows("Dropped");
  assert.equal(await tab.page.title(), "My own - Tapecade");
  await tab.drop(scratch.path("notes.pdf"));
  await tab.says("notes.pdf is not a cart");
  await tab.keys("Control+o");
  await (await chooser).setFiles(path.join(FIXTURES, "cart-1.png"));
  await tab.shows("Café");
});

test("the studio's work outlasts a reload, saved or not, and downloads", async (t) => {
  const tab = await visit(t, folderConsole);
  await tab.says("New cart");
  await tab.keys("Home", "Enter", "Control+a");
  await tab.type("mine.b");
  await tab.keys("Enter");
  await tab.says("Prints the alphabet");
  await tab.keys("Control+a");
  await tab.type("++++++[>+++++++<-]>.");
  await tab.keys("Control+s");
  await tab.says("Saved");
  await tab.type(".");
  await tab.page.reload();
  await tab.says("New cart");
  await tab.keys("ArrowRight", "ArrowRight");
  await tab.says("mine.b");
  await tab.keys("Enter");
  await tab.shows(/^\*$/);
  await tab.keys("Control+e");
  await tab.says("Unsaved work is back");
  await tab.shows(/^\*\*$/);

  await tab.keys("Control+5");
  await tab.says("Download its files");
  await tab.photograph("share");
  const picture = await tab.downloads(1, () => tab.keys("Enter"));
  assert.equal(new Scratch(picture).run("mine.png").stdout.toString(), "**");
  await tab.says("Wrote Downloads/mine.png");
  const files = await tab.downloads(2, () => tab.keys("Escape", "ArrowDown", "Enter"));
  assert.deepEqual(Object.keys(files), ["mine.b", "mine.toml"]);
  assert.equal(files["mine.b"].toString(), "++++++[>+++++++<-]>..");
});

test("a stored cart is deleted with its draft, but not with the settings that another shares", async (t) => {
  const stored = Object.fromEntries(["gone.b", "gone.keys", "twin.b", "twin.ef", "twin.toml"].map((name) => [`tapecade-1:/${name}`, ""]));
  const tab = await visit(t, folderConsole, { stored });
  await tab.says("New cart");
  await tab.keys("ArrowRight", "ArrowRight");
  await tab.says("gone.b");
  await tab.keys("Enter", "Control+e", "+");
  await until(async () => Object.keys(await tab.storage()).some((key) => key.endsWith(".tapedraft")));
  await tab.page.reload();
  await tab.says("New cart");
  await tab.keys("ArrowRight", "ArrowRight", "Delete");
  await tab.choose("Keep it");
  await tab.says(/gone\.b.*Del Delete/);
  await tab.keys("Delete");
  await tab.photograph("delete");
  await tab.keys("ArrowDown", "Enter", "Delete", "ArrowDown", "Enter");
  await tab.says(/^(?!.*(gone|twin\.b)).*twin\.ef/);
  const left = await tab.storage();
  assert.deepEqual(Object.keys(left).sort(), [".settings/settings.toml", "twin.ef", "twin.toml"].map((name) => `tapecade-1:/${name}`));
  assert.doesNotMatch(JSON.stringify(left), /gone/);
});

test("a picture and an animation download", async (t) => {
  const scratch = new Scratch(FOLDER);
  const tab = await visit(t, folderConsole);
  await tab.says("hello");
  await tab.keys("Enter");
  await tab.shows("Hello");
  const files = await tab.downloads(2, () => tab.keys("F8", "F9"));
  scratch.run("carts/hello.ef", "--png", "native.png");
  assert.ok(files["hello-001.png"].equals(scratch.bytes("native.png")));
  assert.equal(files["hello-001.gif"].toString("latin1", 0, 6), "GIF89a");
});
