/**
 * The source of a module whose default export is `wasm`, compiled. It serves every runtime but workerd.
 * Hex is longer than base64, but a sixth shorter once gzipped, because a byte is always spelt the same way.
 */
export const inlineModule = (wasm) => `function fromHex(hex) {
  if (Uint8Array.fromHex) return Uint8Array.fromHex(hex);
  if (globalThis.Buffer) return globalThis.Buffer.from(hex, 'hex');
  const digit = (code) => (code & 15) + (code >> 6) * 9;
  const bytes = new Uint8Array(hex.length / 2);
  for (let i = 0; i < bytes.length; i++) bytes[i] = digit(hex.charCodeAt(2 * i)) * 16 + digit(hex.charCodeAt(2 * i + 1));
  return bytes;
}
export default new WebAssembly.Module(fromHex('${wasm.toString('hex')}'));
`;
