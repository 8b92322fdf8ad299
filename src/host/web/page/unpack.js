// Unpacks the player and the carts, as export/page.rs has packed them. ../unpacker does the work.

const [PAGE_BYTES, GZIP_MAGIC, LZMA_SIZE_AT] = [1 << 16, 0x1f, 5];

/**
 * @typedef {object} UnpackerExports
 * @property {WebAssembly.Memory} memory
 * @property {(from: number, length: number, to: number, size: number, isLzma: number) => void} decode
 */

/** @param {string} base64 */
export async function loadUnpacker(base64) {
  const { instance } = await WebAssembly.instantiate(Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)));
  const { memory, decode } = /** @type {UnpackerExports} */ (/** @type {unknown} */ (instance.exports));
  const start = memory.buffer.byteLength;

  /** @type {(length: number, write: (room: Uint8Array) => void, size: number, isLzma: boolean) => Uint8Array<ArrayBuffer>} */
  const run = (length, write, size, isLzma) => {
    memory.grow(Math.max(0, Math.ceil((start + length + size - memory.buffer.byteLength) / PAGE_BYTES)));
    write(new Uint8Array(memory.buffer, start, length));
    decode(start, length, start + length, size, Number(isLzma));
    return new Uint8Array(memory.buffer, start + length, size).slice();
  };

  return {
    /** @param {string} text */
    base91(text) {
      const space = text.indexOf(" ");
      const [size, digits] = [Number(text.slice(0, space)), text.slice(space + 1)];
      if (!(size * 8 <= (digits.length >> 1) * 13)) throw new Error("the page is cut short or damaged");
      return run(digits.length, (room) => new TextEncoder().encodeInto(digits, room), size, false);
    },

    /**
     * A player is in gzip, which is quicker to unpack, or for a large game in LZMA, which is smaller.
     * @param {Uint8Array<ArrayBuffer>} packed
     */
    async inflate(packed) {
      if (packed[0] !== GZIP_MAGIC) {
        const size = new DataView(packed.buffer).getUint32(LZMA_SIZE_AT, true);
        return run(packed.length, (room) => room.set(packed), size, true);
      }
      const unpacked = new Response(packed).body?.pipeThrough(new DecompressionStream("gzip"));
      return new Uint8Array(await new Response(unpacked).arrayBuffer());
    },
  };
}
