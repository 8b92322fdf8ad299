// The browser's storage, with a byte in each character. It is localStorage because that can still
// be written while the page is closing, and says at once when it is full.

/** Fewer than a call can have arguments. */
const CHUNK_BYTES = 8192;

/**
 * Says whether there is any.
 * @param {import("./player.js").Player} player
 */
export async function connectStorage(player) {
  // Chromium may give a page on a disk an empty storage that keeps nothing, if the page asks before
  // the browser has taken note of it. An answer to any question shows that it has.
  await navigator.locks?.query().catch(() => {});
  /** @type {Storage} */
  let storage;
  try {
    storage = localStorage;
    storage.getItem("");
  } catch {
    return false;
  }
  player.on({
    get({ key }) {
      const text = storage.getItem(key);
      if (text === null) return null;
      const bytes = new Uint8Array(text.length);
      for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
      return bytes;
    },
    set({ key }, bytes) {
      let text = "";
      for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
        text += String.fromCharCode(...bytes.subarray(start, start + CHUNK_BYTES));
      }
      try {
        return storage.setItem(key, text);
      } catch {
        return null;
      }
    },
    remove: ({ key }) => storage.removeItem(key),
    keys({ prefix }) {
      const keys = Object.keys(storage).filter((key) => key.startsWith(prefix));
      return new TextEncoder().encode(JSON.stringify(keys));
    },
  });
  return true;
}

/** How long the browser keeps the storage. WebKit does not say, so this goes by what it documents. */
export function retention() {
  // A page that has been added to the home screen is exempt.
  const isInstalled = /** @type {{standalone?: boolean}} */ (navigator).standalone === true;
  if (!navigator.vendor.startsWith("Apple") || isInstalled || location.protocol === "file:") return "lasting";
  return [...location.ancestorOrigins].every((origin) => origin === location.origin) ? "week" : "session";
}
