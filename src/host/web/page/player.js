// The WebAssembly player, and the messages that pass to and from it. They are those of protocol.rs.

import { linker } from "./linker.js";

/** @typedef {Record<string, never>} Nothing */
/** @typedef {Uint8Array<ArrayBuffer>} Bytes */

/**
 * @typedef {object} Inputs
 * @property {{key: string, code: string, text: string, isDown: boolean, isRepeat: boolean}} key
 * @property {{shift: boolean, control: boolean, alt: boolean, meta: boolean, isMac: boolean}} modifiers
 * @property {{erased: number, text: string}} typed
 * @property {{text: string}} pasted
 * @property {Nothing} blur
 * @property {{at: [number, number] | null}} pointer
 * @property {{phase: "down" | "move" | "up" | "cancel", at: [number, number]}} finger
 * @property {{button: number, isDown: boolean}} button
 * @property {{pixels: number}} wheel
 * @property {{number: number | null, name?: string, isStandard: boolean, buttons: boolean[], axes: number[]}} pad
 * @property {{number: number}} unplugged
 */

/**
 * @typedef {object} Messages
 * @property {{millis: number}} frame
 * @property {{width: number, height: number, density: number}} resize
 * @property {{isUsed: boolean}} touchScreen
 * @property {{hasFocus: boolean | null, isFramed: boolean}} focus
 * @property {{isHidden: boolean}} hidden
 * @property {{isOn: boolean}} fullscreen
 * @property {{state: "locked" | "ready" | "missing"}} sound
 * @property {{url: string}} navigate
 * @property {{isOver: boolean}} hover
 * @property {Nothing} open
 * @property {{text: string}} notice
 * @property {Partial<Inputs>} input
 */

/**
 * @typedef {object} Calls
 * @property {{url: string, hasStorage: boolean, retention: "lasting" | "week" | "session", random: number[]}} start
 * @property {object} run
 * @property {{name: string}} file
 * @property {Partial<Messages>} message
 */

/**
 * @typedef {object} Orders
 * @property {{millis: number}} wake
 * @property {{x: number, y: number, width: number, height: number}} paint
 * @property {{title: string, hasPointer: boolean, hasWorkAtRisk: boolean}} window
 * @property {{labels: (string | null)[] | null}} touchPad
 * @property {Nothing} toggleKeyboard
 * @property {{url: string}} address
 * @property {{isOn: boolean}} fullscreen
 * @property {{screen: string, interface: string, isBusy: boolean}} text
 * @property {Nothing} sound
 * @property {Nothing} restSound
 * @property {{text: string, notice: string}} copy
 * @property {Nothing} openDialog
 * @property {{name: string}} download
 * @property {{key: string}} get
 * @property {{key: string}} set
 * @property {{key: string}} remove
 * @property {{prefix: string}} keys
 * @property {object} ran
 * @property {{cause: string}} crash
 */

/**
 * The bytes last only for the call. A handler returns any answer, or null if it has failed.
 * @typedef {{[Name in keyof Orders]?: (order: Orders[Name], bytes: Bytes) => Bytes | null | void}} Handlers
 */

/**
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {(length: number) => number} inbox
 * @property {(jsonLength: number) => number} call
 */

/**
 * Half of an emoji is no text to Rust.
 * @param {string} _
 * @param {unknown} value
 */
function wellFormed(_, value) {
  return typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value;
}

export class Player {
  /** @type {Handlers} */
  #handlers = {};
  /** @type {Exports | undefined} */
  #exports;
  #isInCall = false;

  /** @param {Bytes} wasm */
  static async load(wasm) {
    const player = new Player();
    const page = { now: () => performance.now(), order: player.#order.bind(player) };
    const linkable = () => /** @type {import("./linker.js").Linkable} */ (/** @type {unknown} */ (instance.exports));
    /** @type {{instance: WebAssembly.Instance}} */
    const { instance } = await WebAssembly.instantiate(wasm, { page, linker: linker(linkable) });
    player.#exports = /** @type {Exports} */ (instance.exports);
    return player;
  }

  /** @param {Handlers} handlers */
  on(handlers) {
    Object.assign(this.#handlers, handlers);
  }

  /**
   * Says whether a key was of any use.
   * @template {keyof Calls} Name
   * @param {Name} name
   * @param {Calls[Name]} fields
   * @returns {boolean}
   */
  call(name, fields, bytes = new Uint8Array()) {
    // An order can raise an event, as moving the focus does, and the player cannot be entered twice.
    if (this.#isInCall) queueMicrotask(() => this.call(name, fields, bytes));
    if (this.#isInCall || !this.#exports) return false;
    const json = new TextEncoder().encode(JSON.stringify({ [name]: fields }, wellFormed));
    this.#isInCall = true;
    try {
      const inbox = this.#inbox(json.length + bytes.length);
      inbox.set(json);
      inbox.set(bytes, json.length);
      return this.#exports.call(json.length) !== 0;
    } catch (error) {
      this.#exports = undefined;
      this.#handlers.crash?.({ cause: String(error) }, new Uint8Array());
      throw error;
    } finally {
      this.#isInCall = false;
    }
  }

  /**
   * @template {keyof Messages} Name
   * @param {Name} name
   * @param {Messages[Name]} fields
   */
  send(name, fields) {
    return this.call("message", { [name]: fields });
  }

  /**
   * @template {keyof Inputs} Name
   * @param {Name} name
   * @param {Inputs[Name]} fields
   */
  input(name, fields) {
    return this.send("input", { [name]: fields });
  }

  /**
   * @param {number} start
   * @param {number} length
   */
  #view(start, length) {
    return new Uint8Array(this.#exports?.memory.buffer ?? new ArrayBuffer(), start >>> 0, length);
  }

  /** @param {number} length */
  #inbox(length) {
    return this.#view(this.#exports?.inbox(length) ?? 0, length);
  }

  /**
   * @param {number} json
   * @param {number} jsonLength
   * @param {number} bytes
   * @param {number} length
   */
  #order(json, jsonLength, bytes, length) {
    const order = JSON.parse(new TextDecoder().decode(this.#view(json, jsonLength)));
    const name = /** @type {keyof Orders} */ (Object.keys(order)[0]);
    const answer = this.#handlers[name]?.(order[name], this.#view(bytes, length));
    if (answer) this.#inbox(answer.length).set(answer);
    return answer !== null;
  }
}

