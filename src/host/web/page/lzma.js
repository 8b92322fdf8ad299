// Unpacks a game's player. LZMA makes it a sixth smaller than gzip does, and no browser has a decoder.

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
  const decoder = new Int32Array([-1, header.getInt32(LZMA_HEADER + 1), LZMA_HEADER + 5]);

  function refill() {
    if (decoder[0] >>> 24 !== 0) return;
    decoder[0] <<= 8;
    decoder[1] = (decoder[1] << 8) | packed[decoder[2]++];
  }

  /** @param {number} model */
  function bit(model) {
    const chance = models[model];
    const bound = Math.imul(decoder[0] >>> 11, chance);
    const value = Number(decoder[1] >>> 0 >= bound >>> 0);
    // No branch could be predicted here, so a mask chooses.
    const ifOne = -value;
    decoder[0] = bound + ((decoder[0] - bound - bound) & ifOne);
    decoder[1] -= bound & ifOne;
    models[model] = chance + ((2048 - (2017 & ifOne) - chance) >> 5);
    refill();
    return value;
  }

  function evenBit() {
    decoder[0] >>>= 1;
    const isOne = decoder[1] >>> 0 >= decoder[0];
    if (isOne) decoder[1] -= decoder[0];
    refill();
    return isOne ? 1 : 0;
  }

  /** @type {(tree: number, count: number) => number} */
  const highFirst = (tree, count) => {
    let node = 1;
    while (node >> count === 0) node = (node << 1) | bit(tree + node);
    return node - (1 << count);
  };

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
   * @type {(tree: number, expected: number, mask: number) => number}
   */
  const literal = (tree, expected, mask) => {
    let node = 1;
    while (node < 0x100) {
      const wanted = (expected <<= 1) & mask;
      node = (node << 1) | bit(tree + mask + wanted + node);
      mask &= node & 1 ? wanted : ~wanted;
    }
    return node;
  };

  /** The last four distances, each less one. */
  const recent = new Int32Array(4);
  for (let at = 0, state = 0; at < bytes.length; ) {
    const followsMatch = state >= AFTER_MATCH;
    if (!bit(IS_MATCH + state)) {
      const tree = LITERALS + 0x300 * (at > 0 ? bytes[at - 1] >> 5 : 0);
      bytes[at] = followsMatch ? literal(tree, bytes[at - recent[0] - 1], 0x100) : literal(tree, 0, 0);
      at++;
      state = Math.max(state - (state < 10 ? 3 : 6), 0);
      continue;
    }
    let length = 1;
    let rank = 3;
    let back;
    if (!bit(IS_REPEAT + state)) {
      length = matchLength(LENGTHS);
      back = distance(length);
      state = followsMatch ? 10 : 7;
    } else {
      rank = !bit(IS_OLDER + state) ? 0 : !bit(IS_THIRD + state) ? 1 : 2 + bit(IS_FOURTH + state);
      back = recent[rank];
      if (rank > 0 || bit(IS_LONG + state)) length = matchLength(REPEAT_LENGTHS);
      state = followsMatch ? 11 : length > 1 ? 8 : 9;
    }
    for (; rank > 0; rank--) recent[rank] = recent[rank - 1];
    recent[0] = back;
    for (const end = at + length; at < end; at++) bytes[at] = bytes[at - back - 1];
  }
  return bytes;
}
