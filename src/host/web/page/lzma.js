// Unpacks a large game's player. LZMA makes it a sixth smaller than gzip does, and no browser has a decoder.

/** The first models of each kind, in one array of probabilities. */
const [IS_MATCH, IS_REPEAT, IS_OLDER, IS_THIRD, IS_FOURTH, IS_LONG] = [0, 12, 24, 36, 48, 60];
const [SLOTS, NEAR_BITS, LOW_BITS, LENGTHS, REPEAT_LENGTHS, LITERALS] = [72, 328, 456, 472, 746, 1020];
/** A state below this follows a literal. */
const AFTER_MATCH = 7;
const LZMA_HEADER = 13;

/**
 * It takes what scripts/build-player writes: `lc=3`, `lp=0`, `pb=0`, and the size in the header.
 * @param {Uint8Array} packed
 */
export function unpackLzma(packed) {
  const header = new DataView(packed.buffer, packed.byteOffset);
  const bytes = new Uint8Array(header.getUint32(5, true));
  const models = new Uint16Array(LITERALS + 8 * 0x300).fill(1024);
  // The range decoder's numbers are unsigned, but signed ones are the quick kind.
  const decoder = { range: -1, code: header.getInt32(LZMA_HEADER + 1), next: LZMA_HEADER + 5 };

  /** @type {(tree: number, count: number) => number} */
  const highFirst = (tree, count) => {
    let { range, code } = decoder;
    let node = 1;
    while (node >> count === 0) {
      const chance = models[tree + node] ?? 0;
      const bound = Math.imul(range >>> 11, chance);
      // No branch could be predicted here, so a mask chooses.
      const ifOne = (Number(code >>> 0 < bound >>> 0) - 1) | 0;
      range = (bound + ((range - bound - bound) & ifOne)) | 0;
      code = (code - (bound & ifOne)) | 0;
      models[tree + node] = chance + ((2048 - (2017 & ifOne) - chance) >> 5);
      node = (node << 1) - ifOne;
      if (range >>> 24 === 0) {
        range <<= 8;
        code = (code << 8) | (packed[decoder.next++] ?? 0);
      }
    }
    decoder.range = range;
    decoder.code = code;
    return node - (1 << count);
  };

  /** @param {number} model */
  const bit = (model) => highFirst(model - 1, 1);

  function evenBit() {
    decoder.range >>>= 1;
    const isOne = decoder.code >>> 0 >= decoder.range;
    if (isOne) decoder.code = (decoder.code - decoder.range) | 0;
    if (decoder.range >>> 24 === 0) {
      decoder.range <<= 8;
      decoder.code = (decoder.code << 8) | (packed[decoder.next++] ?? 0);
    }
    return isOne ? 1 : 0;
  }

  /** @type {(tree: number, count: number) => number} */
  const lowFirst = (tree, count) => {
    let value = 0;
    for (let index = 0, node = 1; index < count; index++) {
      node = (node << 1) | bit(tree + node);
      value |= (node & 1) << index;
    }
    return value;
  };

  /** @param {number} first */
  function matchLength(first) {
    if (!bit(first)) return 2 + highFirst(first + 2, 3);
    return bit(first + 1) ? 18 + highFirst(first + 18, 8) : 10 + highFirst(first + 10, 3);
  }

  /** @param {number} length */
  function distance(length) {
    const slot = highFirst(SLOTS + 64 * Math.min(length - 2, 3), 6);
    if (slot < 4) return slot;
    const count = (slot >> 1) - 1;
    let value = (2 | (slot & 1)) << count;
    if (slot < 14) return value + lowFirst(NEAR_BITS + value - slot, count);
    for (let place = count - 1; place >= 4; place--) value |= evenBit() << place;
    return value + lowFirst(LOW_BITS, 4);
  }

  /**
   * After a match, the byte that would have come next chooses the models until a bit differs.
   * @type {(tree: number, expected: number) => number}
   */
  const literalAfterMatch = (tree, expected) => {
    let node = 1;
    for (let mask = 0x100; node < 0x100; ) {
      const wanted = (expected <<= 1) & mask;
      node = (node << 1) | bit(tree + mask + wanted + node);
      mask &= node & 1 ? wanted : ~wanted;
    }
    return node;
  };

  /** The last four distances, each less one. */
  const recent = new Int32Array(4);
  for (let at = 0, state = 0, back = 0; at < bytes.length; ) {
    const followsMatch = state >= AFTER_MATCH;
    if (!bit(IS_MATCH + state)) {
      const tree = LITERALS + 0x300 * (at > 0 ? (bytes[at - 1] ?? 0) >> 5 : 0);
      bytes[at] = followsMatch ? literalAfterMatch(tree, bytes[at - back - 1] ?? 0) : highFirst(tree, 8);
      at++;
      state = Math.max(state - (state < 10 ? 3 : 6), 0);
      continue;
    }
    let length = 1;
    let rank = 3;
    if (!bit(IS_REPEAT + state)) {
      length = matchLength(LENGTHS);
      back = distance(length);
      state = followsMatch ? 10 : 7;
    } else {
      rank = !bit(IS_OLDER + state) ? 0 : !bit(IS_THIRD + state) ? 1 : 2 + bit(IS_FOURTH + state);
      back = recent[rank] ?? 0;
      if (rank > 0 || bit(IS_LONG + state)) length = matchLength(REPEAT_LENGTHS);
      state = followsMatch ? 11 : length > 1 ? 8 : 9;
    }
    for (; rank > 0; rank--) recent[rank] = recent[rank - 1] ?? 0;
    recent[0] = back;
    for (const end = at + length; at < end; at++) bytes[at] = bytes[at - back - 1] ?? 0;
  }
  return bytes;
}
