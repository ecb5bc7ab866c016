// The declarations of wkx leave out its reader.
declare module 'wkx/lib/binaryreader.js' {
  export default class BinaryReader {
    constructor(bytes: Uint8Array);
    position: number;
    readInt8(): number;
  }
}
