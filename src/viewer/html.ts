// Writes the page: markup, one style sheet, the data as JSON, and one script.
import type { PageSettings } from './content.js';
import { tileSource } from './tiles.js';

/** The built parts of the page. */
export interface Assets {
  markup: string;
  style: string;
  script: string;
  /** The licences of the libraries in the script. */
  notices: string;
}

const escapeText = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** Without a `<`, no text can end the element that holds it. */
const inertJson = (value: object): string => JSON.stringify(value).replaceAll('<', '\\u003c');

async function hashSource(text: string): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text));
  return `'sha256-${btoa(String.fromCharCode(...new Uint8Array(digest)))}'`;
}

/** Lets the page run its own script and style, and fetch nothing but the tiles that were asked for. */
export async function securityPolicy({ script, style }: Assets, tiles?: string): Promise<string> {
  return [
    "default-src 'none'",
    `script-src ${await hashSource(script)} 'wasm-unsafe-eval'`,
    `style-src ${await hashSource(style)}`,
    `img-src data:${tiles === undefined ? '' : ` ${tileSource(tiles)}`}`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}

/** The page in pieces, a track or a series at a time, so that no string holds all of it. */
export function* pageChunks(
  assets: Assets,
  policy: string,
  settings: PageSettings,
  itemClass: 'track' | 'series',
  items: Iterable<object>,
): Generator<string> {
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${escapeText(settings.title)} · tempoint</title>
<style>${assets.style}</style>
</head>
<body>
${assets.markup}
<script type="application/json" id="settings">${inertJson(settings)}</script>
`;
  for (const item of items) yield `<script type="application/json" class="${itemClass}">${inertJson(item)}</script>\n`;
  yield `<template id="notices">${escapeText(assets.notices)}</template>
<script>${assets.script}</script>
</body>
</html>
`;
}
