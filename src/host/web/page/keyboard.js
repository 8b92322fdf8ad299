// Keys, and text that is typed without them.

import { element, typing } from "./elements.js";
import { withGesture } from "./gesture.js";

/** The field is never empty, so that a phone's Backspace has something to erase. */
const FILLER = " ".repeat(8);
/** More than a browser's own bars come and go by. */
const LEAST_KEYBOARD_HEIGHT = 120;
const IS_MAC = /Mac|iPhone|iPad/.test(navigator.userAgent);

/**
 * @param {import("./player.js").Player} player
 * @param {KeyboardEvent | MouseEvent} event
 */
export function sendModifiers(player, { shiftKey, ctrlKey, altKey, metaKey }) {
  player.input("modifiers", { shift: shiftKey, control: ctrlKey, alt: altKey, meta: metaKey, isMac: IS_MAC });
}

/** @param {import("./player.js").Player} player */
export function connectKeyboard(player) {
  /** @param {KeyboardEvent} event */
  function onKey(event) {
    const { key = "", code = "", repeat: isRepeat } = event;
    const isDown = event.type === "keydown";
    // 229 marks a key that an input method has taken.
    if (isDown && (event.isComposing || event.keyCode === 229)) return;
    sendModifiers(player, event);
    const text = [...key].length === 1 ? key : "";
    const isUsed = player.input("key", { key, code, text, isDown, isRepeat: isRepeat === true });
    // A held arrow means nothing new to the player, but would scroll a page around this one.
    if (isUsed || key.startsWith("Arrow")) event.preventDefault();
  }

  /** What the field held when the player was last told. */
  let known = FILLER;

  /** @param {boolean} isComposing */
  function sendTyping(isComposing) {
    // A phone may compose a whole word, which a game cannot wait for.
    if (isComposing && !document.body.classList.contains("is-typing")) return;
    const [before, now] = [[...known], [...typing.value]];
    let same = 0;
    while (same < before.length && before[same] === now[same]) same++;
    player.input("typed", { erased: before.length - same, text: now.slice(same).join("") });
    if (!isComposing) typing.value = FILLER;
    known = typing.value;
  }

  /** @param {boolean} isShown */
  function showPhoneKeyboard(isShown) {
    typing.inputMode = isShown ? "text" : "none";
    document.body.classList.toggle("is-typing", isShown);
  }

  function togglePhoneKeyboard() {
    const isShown = typing.inputMode !== "text";
    // The keyboard comes and goes only when the focus does.
    typing.blur();
    showPhoneKeyboard(isShown);
    typing.focus();
  }

  let visibleHeight = visualViewport?.height ?? 0;

  /** An iPhone's keyboard covers the page, and Android's can be closed with no change of focus. */
  function fitAroundPhoneKeyboard() {
    const height = visualViewport?.height ?? 0;
    if (height - visibleHeight > LEAST_KEYBOARD_HEIGHT) showPhoneKeyboard(false);
    visibleHeight = height;
    document.body.style.height = typing.inputMode === "text" ? `${height}px` : "";
  }

  typing.value = FILLER;
  visualViewport?.addEventListener("resize", fitAroundPhoneKeyboard);
  addEventListener("keydown", onKey);
  addEventListener("keyup", onKey);
  addEventListener("blur", () => player.input("blur", {}));
  typing.addEventListener("input", (event) => sendTyping(event instanceof InputEvent && event.isComposing));
  typing.addEventListener("compositionend", () => sendTyping(false));
  typing.addEventListener("blur", () => showPhoneKeyboard(false));
  element("type", HTMLButtonElement).addEventListener("click", togglePhoneKeyboard);
  player.on({ toggleKeyboard: () => void withGesture(togglePhoneKeyboard) });
  // No click may take the focus from the field.
  addEventListener("mousedown", (event) => event.preventDefault());
  addEventListener("pointerdown", () => typing.focus({ preventScroll: true }));
  // A frame waits for a click, and leaves the keys to the page around it until then.
  if (window.top === window) typing.focus();
}
