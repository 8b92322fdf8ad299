// The encoding of the player and the carts. export/page.rs writes it.

const [FIRST, SKIPPED, BASE] = ["#".charCodeAt(0), "<".charCodeAt(0), 91];

/** @param {string} text */
export function decodeBase91(text) {
  const start = text.indexOf(" ") + 1;
  const bytes = new Uint8Array(Number(text.slice(0, start)));
  let [bits, bitCount, length] = [0, 0, 0];
  for (let index = start; index + 1 < text.length; index += 2) {
    const low = text.charCodeAt(index);
    const high = text.charCodeAt(index + 1);
    bits |= (low - FIRST - Number(low > SKIPPED) + BASE * (high - FIRST - Number(high > SKIPPED))) << bitCount;
    for (bitCount += 13; bitCount >= 8; bitCount -= 8) {
      bytes[length++] = bits;
      bits >>= 8;
    }
  }
  if (length < bytes.length) throw new Error("the page is cut short or damaged");
  return bytes;
}
