// The native program, and folders for it to work in.

import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const FIXTURES = path.join(ROOT, "tests/fixtures");
const TAPECADE = process.env.TAPECADE ?? path.resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target", "debug/tapecade");

const scratches = fs.mkdtempSync(path.join(os.tmpdir(), "tapecade-web-"));
process.on("exit", () => fs.rmSync(scratches, { recursive: true }));

export class Scratch {
  constructor(files = {}) {
    this.folder = fs.mkdtempSync(path.join(scratches, "scratch-"));
    for (const [name, contents] of Object.entries(files)) this.write(name, contents);
  }

  path(name) {
    return path.join(this.folder, name);
  }

  write(name, contents) {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), contents);
    return this.path(name);
  }

  bytes(name) {
    return fs.readFileSync(this.path(name));
  }

  /** Returns what it prints, and throws if it fails. */
  tapecade(...args) {
    return execFileSync(TAPECADE, args, { cwd: this.folder, stdio: "pipe", maxBuffer: 1 << 28 });
  }

  /** How `tapecade run` ends. */
  run(...args) {
    const all = ["run", ...args, "--stats", "--screen", "screen"];
    const ran = spawnSync(TAPECADE, all, { cwd: this.folder, input: "", maxBuffer: 1 << 28 });
    if (ran.status !== 0) throw new Error(`${ran.error ?? ran.stderr}`);
    const [steps, clockMillis] = /steps=(\d+) clock_ms=(\d+)/.exec(ran.stderr).slice(1).map(Number);
    return { steps, clockMillis, screen: this.bytes("screen").toString(), stdout: ran.stdout };
  }

  /** The URL of a page that plays the cart. */
  game(cart, name = "game.html") {
    this.tapecade("export", cart, "-o", name);
    return pathToFileURL(this.path(name)).href;
  }

  /** The URL of the whole console, with a folder's carts or the bundled ones. */
  console(...folder) {
    this.tapecade("web", ...folder);
    return pathToFileURL(this.path("tapecade.html")).href;
  }
}

/** The URL of a page that plays this Easyfuck source. */
export function gameOf(source, settings = "") {
  return new Scratch({ "cart.ef": source, "cart.toml": settings }).game("cart.ef");
}

/** The URL of a whole console that starts by playing this Easyfuck source. */
export function consoleOf(source) {
  return `${new Scratch({ "carts/cart.ef": source }).console("carts")}#play=cart`;
}
