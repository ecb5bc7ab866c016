const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** What Windows-1252 has at 0x80 to 0x9f. Everywhere else it equals Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** One character for each byte. */
export function latin1(bytes: Uint8Array): string {
  let text = '';
  for (let i = 0; i < bytes.length; i += 4096) {
    text += String.fromCharCode.apply(null, bytes.subarray(i, i + 4096) as unknown as number[]);
  }
  return text;
}

function tryUtf8(bytes: Uint8Array): string | null {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return null;
  }
}

/** Decodes UTF-8, and as Windows-1252 whatever is not that, so that files joined from both read well. */
export class LenientDecoder {
  /** The first text that was not UTF-8. */
  firstLegacy: string | undefined;

  decode(bytes: Uint8Array): string {
    return tryUtf8(bytes) ?? latin1(bytes).replace(/[\x80-\xff]+/g, (run) => this.decodeRun(run));
  }

  private decodeRun(run: string): string {
    const unicode = run.length > 1 ? tryUtf8(Uint8Array.from(run, (byte) => byte.charCodeAt(0))) : null;
    if (unicode !== null) return unicode;
    const text = run.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
    this.firstLegacy ??= text;
    return text;
  }
}
