// Files and text that come and go: drops, the file dialog, downloads and the clipboard.

import { element } from "./elements.js";
import { withGesture } from "./gesture.js";

/** @typedef {import("./player.js").Player} Player */

/** Reading more could take all of the tab's memory, and the player has lower limits of its own. */
const MOST_DROPPED_BYTES = 256 << 20;
/** A browser may take a download that follows at once for a change of mind. */
const DOWNLOAD_GAP_MILLIS = 500;

/** @param {Player} player */
export function connectFiles(player) {
  /** @param {string} text */
  const notify = (text) => player.send("notice", { text });

  /** @param {File[]} files */
  async function open(files) {
    if (files.reduce((sum, file) => sum + file.size, 0) > MOST_DROPPED_BYTES) {
      notify("That is far too large for a cart.");
      return;
    }
    try {
      const read = files.map(async (file) => ({ name: file.name, buffer: await file.arrayBuffer() }));
      for (const { name, buffer } of await Promise.all(read)) {
        player.call("file", { name }, new Uint8Array(buffer));
      }
      player.send("open", {});
    } catch {
      notify("That cannot be read. If it is a folder, drop the files in it.");
    }
  }

  /**
   * @param {DragEvent} event
   * @param {boolean} isOver
   */
  function hover(event, isOver) {
    event.preventDefault();
    player.send("hover", { isOver: isOver && event.dataTransfer?.types.includes("Files") === true });
  }

  addEventListener("dragover", (event) => hover(event, true));
  addEventListener("dragleave", (event) => hover(event, false));
  addEventListener("drop", (event) => {
    hover(event, false);
    open([...(event.dataTransfer?.files ?? [])]);
  });
  const picker = element("picker", HTMLInputElement);
  picker.addEventListener("change", () => {
    open([...(picker.files ?? [])]);
    // Or else choosing the same file again would be no change.
    picker.value = "";
  });
  addEventListener("paste", (event) => {
    event.preventDefault();
    const pictures = [...(event.clipboardData?.files ?? [])].filter((file) => file.type === "image/png");
    if (pictures.length > 0) open(pictures);
    else player.input("pasted", { text: event.clipboardData?.getData("text/plain") ?? "" });
  });

  let downloads = Promise.resolve();
  player.on({
    openDialog: () => void withGesture(() => picker.click()),
    download({ name }, bytes) {
      const contents = new Blob([bytes], { type: "application/octet-stream" });
      downloads = downloads.then(() => download(name, contents));
    },
    copy({ text, notice }) {
      withGesture(() => copy(text)).then((isDone) => notify(isDone ? notice : "The browser does not allow copying here."));
    },
  });
}

/**
 * @param {string} name
 * @param {Blob} contents
 */
async function download(name, contents) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(contents);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  await new Promise((done) => setTimeout(done, DOWNLOAD_GAP_MILLIS));
}

/** @param {string} text */
async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A page on plain HTTP, or in another site's frame, has only the older way.
    /** @param {ClipboardEvent} event */
    const fill = (event) => {
      event.preventDefault();
      event.clipboardData?.setData("text/plain", text);
    };
    addEventListener("copy", fill);
    const isDone = document.execCommand("copy");
    removeEventListener("copy", fill);
    return isDone;
  }
}
