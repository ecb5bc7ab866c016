/** Numbers distinct strings in order of arrival, and finds those it knows from their bytes, without making a string. */
export class Dictionary {
  readonly texts: string[] = [];
  private readonly codes = new Map<string, number>();
  /** A cache from a hash of the bytes to the code plus one. Two texts may take turns in a slot. */
  private slots = new Int32Array(64);
  private lastSlot = 0;

  codeOf(text: string): number {
    let code = this.codes.get(text);
    if (code === undefined) this.codes.set(text, (code = this.texts.push(text) - 1));
    return code;
  }

  /** The code of this ASCII text, or -1. Then give the decoded text to `learn`. */
  find(bytes: Uint8Array, start: number, end: number): number {
    let hash = 0;
    for (let i = start; i < end; i++) hash = Math.imul(hash ^ bytes[i], 0x9e3779b1);
    this.lastSlot = hash >>> (Math.clz32(this.slots.length) + 1);
    const code = this.slots[this.lastSlot] - 1;
    if (code < 0) return -1;
    const text = this.texts[code];
    if (text.length !== end - start) return -1;
    for (let i = start; i < end; i++) if (text.charCodeAt(i - start) !== bytes[i]) return -1;
    return code;
  }

  /** Like `codeOf`, for the text that `find` has just missed. */
  learn(text: string): number {
    const code = this.codeOf(text);
    this.slots[this.lastSlot] = code + 1;
    if (this.texts.length * 16 > this.slots.length && this.slots.length < 2 ** 22) {
      this.slots = new Int32Array(this.slots.length * 4);
    }
    return code;
  }
}

/** Ids that differ only in how Unicode spells a letter are one id. */
export class IdDictionary extends Dictionary {
  override codeOf(text: string): number {
    return super.codeOf(text.normalize());
  }
}
