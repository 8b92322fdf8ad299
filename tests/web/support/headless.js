// The player in assets/, run under Node with no page.

import fs from "node:fs";
import path from "node:path";
import { setFlagsFromString } from "node:v8";
import { gunzipSync } from "node:zlib";

import { Player } from "../../../src/host/web/page/player.js";
import { ROOT } from "./native.js";

// The fast engine's code needs tail calls, which Node 18 has only when it is asked.
if (Number.parseInt(process.versions.node) < 20) setFlagsFromString("--experimental-wasm-return-call");

export const WASM = gunzipSync(fs.readFileSync(path.join(ROOT, "assets/player.wasm.gz")));
const player = await Player.load(WASM);

/** `files` has the contents by name, and `request` is a `Run` of headless.rs. */
export function runInPlayer(files, request, stdin = "") {
  const result = {};
  player.on({
    ran: (outcome) => void Object.assign(result, outcome),
    download: ({ name }, bytes) => void (result[name] = Buffer.from(bytes)),
    crash: ({ cause }) => console.error(cause),
  });
  for (const [name, contents] of Object.entries(files)) player.call("file", { name }, Buffer.from(contents));
  player.call("run", request, Buffer.from(stdin));
  return result;
}

/** The files of a folder whose names begin so. */
export function filesOf(folder, start = "") {
  const entries = fs.readdirSync(folder, { withFileTypes: true });
  const wanted = entries.filter((entry) => entry.isFile() && entry.name.startsWith(start));
  return Object.fromEntries(wanted.map(({ name }) => [name, fs.readFileSync(path.join(folder, name))]));
}
