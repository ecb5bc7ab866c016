import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const folder = mkdtempSync(join(tmpdir(), 'tempoint-view-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Runs a script of the project, given by its path from the root. */
export const node = (script, args, options) =>
  spawnSync(process.execPath, [fileURLToPath(new URL(`../../${script}`, import.meta.url)), ...args], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
    ...options,
  });

/** What a browser would find in a page: a script ends at the first closing tag. */
export function partsOf(html) {
  const scripts = [...html.matchAll(/<script([^>]*)>(.*?)<\/script/gis)].map(([, attributes, text]) => ({
    attributes,
    text,
  }));
  const data = (mark) =>
    scripts.filter(({ attributes }) => attributes.includes(mark)).map(({ text }) => JSON.parse(text));
  return {
    policy: /Content-Security-Policy" content="([^"]*)"/.exec(html)[1],
    style: /<style>(.*?)<\/style>/s.exec(html)[1],
    code: scripts.filter(({ attributes }) => attributes === '').map(({ text }) => text),
    settings: data('id="settings"')[0],
    tracks: data('class="track"'),
  };
}
