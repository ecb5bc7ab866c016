/** The characters from `(` to `~` are digits. The last two of them start a pair. */
const FIRST_CODE = 40;
const DIGITS = 87;
const SINGLES = DIGITS - 2;

function spelling(rank) {
  const digits = rank < SINGLES ? [rank] : [SINGLES + Math.floor((rank - SINGLES) / DIGITS), (rank - SINGLES) % DIGITS];
  return String.fromCharCode(...digits.map((digit) => FIRST_CODE + digit));
}

/**
 * The source of a module whose default export is `wasm`, compiled. It serves every runtime but workerd.
 * The commonest bytes take one character and the rest two. Gzipped, that is a quarter shorter than base64 and an eighth
 * shorter than hex, because a byte is always spelt the same way, and briefly.
 */
export function inlineModule(wasm) {
  const counts = new Array(256).fill(0);
  for (const byte of wasm) counts[byte]++;
  const byRank = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  const spellings = counts.map((_, byte) => spelling(byRank.indexOf(byte)));
  return `function decode(text, byRank, length) {
  const bytes = new TextEncoder().encode(text);
  for (let read = 0, write = 0; write < length; write++) {
    const digit = bytes[read++] - ${FIRST_CODE};
    bytes[write] = byRank[digit < ${SINGLES} ? digit : ${SINGLES} + (digit - ${SINGLES}) * ${DIGITS} + bytes[read++] - ${FIRST_CODE}];
  }
  return bytes.subarray(0, length);
}
const text = ${JSON.stringify(Array.from(wasm, (byte) => spellings[byte]).join(''))};
export default new WebAssembly.Module(decode(text, Uint8Array.of(${byRank}), ${wasm.length}));
`;
}
