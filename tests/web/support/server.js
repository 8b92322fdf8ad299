// A static host on the loopback address.

import fs from "node:fs";
import http from "node:http";
import path from "node:path";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".json": "application/json", ".png": "image/png" };

/** Serves a scratch folder until the test ends, or until `stop`. */
export async function serve(test, scratch) {
  const server = http.createServer((request, response) => {
    const file = scratch.path(new URL(request.url, "http://localhost").pathname.replace(/\/$/, "/index.html"));
    if (!fs.existsSync(file)) return response.writeHead(404).end();
    // As many hosts do, which an update has to get past.
    const headers = { "Content-Type": TYPES[path.extname(file)], "Cache-Control": "max-age=600" };
    response.writeHead(200, headers).end(fs.readFileSync(file));
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  function stop() {
    server.close();
    server.closeAllConnections();
  }
  test.after(stop);
  return { port: server.address().port, stop };
}
