import { expected } from '../../bindings/error.js';

const ORIGIN = /^(https?:\/\/)(\{s\}\.)?([a-z\d-]+(?:\.[a-z\d-]+)*(?::\d+)?)\//i;

/** Checks a template of tile addresses, and gives its origin as a source of a Content-Security-Policy. */
export function tileSource(template: string): string {
  const [, scheme, subdomains, host] = ORIGIN.exec(template) ?? [];
  const hasPlace = [/\{z\}/, /\{x\}/, /\{-?y\}/].every((part) => part.test(template));
  const hasStray = /[{}]/.test(template.replace(/\{(?:[sxzr]|-?y)\}/g, ''));
  if (host === undefined || !hasPlace || hasStray)
    throw expected('tiles at an address like https://tiles.example.org/{z}/{x}/{y}.png', template);
  return `${scheme}${subdomains ? '*.' : ''}${host}`;
}
