// Keeps the files of a zipped page, so that it plays offline. It never touches the saves, which are
// in the page's own storage. Exporting puts the list of files and their hash in place of the marks.

const FILES = "@FILES@".split(" ");
/** How long a slow network is waited for, when there is a copy to fall back on. */
const PATIENCE_MILLIS = 3000;

/** @type {ServiceWorkerGlobalScope} */
// @ts-expect-error The types know only that this is some kind of worker.
const worker = self;
/** The games of one site share their caches' names, so each has its folder in its own. */
const PREFIX = `tapecade ${worker.registration.scope} `;
const CACHE = `${PREFIX}@HASH@`;

async function install() {
  const cache = await caches.open(CACHE);
  await cache.addAll(FILES.map((name) => new Request(name, { cache: "no-cache" })));
  await worker.skipWaiting();
}

async function dropOlderVersions() {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * The network comes first, so that an update is played at the very next visit.
 * @param {string} name
 */
async function newest(name) {
  const kept = await caches.match(name, { cacheName: CACHE });
  const fetched = fetch(name, { cache: "no-cache" });
  if (!kept) return fetched;
  /** @type {Promise<undefined>} */
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLIS));
  const answer = await Promise.race([fetched.catch(() => undefined), late]);
  return answer?.ok ? withoutRedirect(answer) : withoutRedirect(kept);
}

/**
 * Some hosts send index.html on to its folder, and a browser refuses such an answer for a page.
 * @param {Response} response
 */
function withoutRedirect(response) {
  return response.redirected ? new Response(response.body, response) : response;
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOlderVersions()));
worker.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const address = origin + pathname;
  const { scope } = worker.registration;
  const name = address.startsWith(scope) && (address.slice(scope.length) || "index.html");
  if (name && FILES.includes(name)) event.respondWith(newest(name));
});
