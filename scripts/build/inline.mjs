// Spells a WebAssembly module in ASCII, for the runtimes that cannot import a .wasm file.
//
// Base64 spreads a byte over two characters, which hides repeats from gzip and costs a third more. Here a byte is always
// spelt the same way: the commonest ones as one digit, and the others as a prefix and a digit. That costs 1%.

const BASE = 52;
/** The digits run from ( to [ and the prefixes from a to d, so that none needs escaping. */
const ZERO = 40;
const NO_PREFIX = 96;

/** The source of a module whose default export is `wasm`, compiled. */
export function inlineModule(wasm) {
  const counts = new Uint32Array(256);
  for (const byte of wasm) counts[byte]++;
  const byRank = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  const spellings = [];
  byRank.forEach((byte, rank) => {
    const prefix = rank < BASE ? '' : String.fromCharCode(NO_PREFIX + Math.floor(rank / BASE));
    spellings[byte] = prefix + String.fromCharCode(ZERO + (rank % BASE));
  });
  return `function decode(text, byRank, bytes) {
  for (let from = 0, to = 0; to < bytes.length; to++) {
    const code = text.charCodeAt(from++);
    bytes[to] = byRank[(code > ${NO_PREFIX} ? (code - ${NO_PREFIX}) * ${BASE} + text.charCodeAt(from++) : code) - ${ZERO}];
  }
  return bytes;
}
const text = '${Array.from(wasm, (byte) => spellings[byte]).join('')}';
export default new WebAssembly.Module(decode(text, [${byRank}], new Uint8Array(${wasm.length})));
`;
}
