// The host's zone and language never change a result.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const SCRIPT = fileURLToPath(new URL('host-results.js', import.meta.url));

function resultsUnder(TZ, LANG) {
  const env = { ...process.env, TZ, LANG, LC_ALL: LANG };
  const [host, ...results] = execFileSync(process.execPath, [SCRIPT], { env, maxBuffer: 2 ** 26 })
    .toString()
    .split('\n');
  return { host, results };
}

const plain = resultsUnder('UTC', 'C');

// Turkish has its own upper case of i and a decimal comma; Egypt has its own digits; Thailand its own calendar.
test.each([
  ['Pacific/Chatham', 'tr_TR.UTF-8'],
  ['America/St_Johns', 'ar_EG.UTF-8'],
  ['Australia/Lord_Howe', 'th_TH.UTF-8'],
])('results are the same under TZ=%s LANG=%s', (zone, language) => {
  const { host, results } = resultsUnder(zone, language);
  expect(host).toBe(`${zone} ${language.slice(0, 2)}`);
  expect(results.length).toBeGreaterThan(500);
  expect(results).toEqual(plain.results);
});
