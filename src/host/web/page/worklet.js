// The audio thread: a second instance of the player, of which only the mixer is used.

/**
 * @typedef {object} MixerExports
 * @property {WebAssembly.Memory} memory
 * @property {(length: number) => number} inbox
 * @property {(rate: number) => void} mixer_start
 * @property {() => void} mixer_feed
 * @property {(count: number) => number} mixer_render
 */

/**
 * TypeScript has no types for a worklet's globals.
 * @typedef {object} WorkletScope
 * @property {new () => {port: MessagePort}} AudioWorkletProcessor
 * @property {(name: string, processor: unknown) => void} registerProcessor
 * @property {number} sampleRate
 */

const scope = /** @type {WorkletScope} */ (/** @type {unknown} */ (globalThis));

class Mixer extends scope.AudioWorkletProcessor {
  /** @type {MixerExports} */
  #exports;

  /** @param {{processorOptions: Uint8Array<ArrayBuffer>}} options */
  constructor({ processorOptions: wasm }) {
    super();
    const page = { now: () => 0, order: () => false };
    const linker = { start: () => 0, poll: () => -1, release() {} };
    const instance = new WebAssembly.Instance(new WebAssembly.Module(wasm), { page, linker });
    const exports = /** @type {MixerExports} */ (instance.exports);
    exports.mixer_start(scope.sampleRate);
    this.port.onmessage = ({ data }) => {
      const inbox = exports.inbox(data.length);
      new Uint8Array(exports.memory.buffer, inbox, data.length).set(data);
      exports.mixer_feed();
    };
    this.#exports = exports;
  }

  /**
   * @param {Float32Array[][]} _
   * @param {Float32Array[][]} outputs
   */
  process(_, outputs) {
    const channel = outputs[0]?.[0];
    if (channel) {
      const samples = this.#exports.mixer_render(channel.length);
      channel.set(new Float32Array(this.#exports.memory.buffer, samples, channel.length));
    }
    return true;
  }
}

scope.registerProcessor("mixer", Mixer);
