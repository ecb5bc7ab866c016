// What the two pages of `tempoint view` share on the command's side.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { FileAccount } from '../files/collect/account.js';
import type { Assets } from '../viewer/html.js';

/** A page that is ready to write. */
export interface Page {
  chunks: Iterable<string>;
  /** What it shows, such as "12 tracks". */
  content: string;
  input: FileAccount<object>;
}

/** A file that the build left in dist. */
export function readBuilt(file: string): Buffer {
  const root = dirname(createRequire(import.meta.url).resolve('tempoint/package.json'));
  return readFileSync(join(root, 'dist', file));
}

export const readAssets = (page: 'map' | 'charts'): Assets => ({
  markup: readBuilt(`viewer/${page}/markup.html`).toString(),
  style: readBuilt(`viewer/${page}/style.css`).toString(),
  script: readBuilt(`viewer/${page}/script.js`).toString(),
  notices: readBuilt('NOTICES.txt').toString(),
});

export const encoded = (value: { toBuffer(): ArrayBuffer }): string => Buffer.from(value.toBuffer()).toString('base64');
