// wkx is written for Node. This esbuild plugin gives it, and nothing else, stand-ins for Buffer and util.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const BUFFER = fileURLToPath(new URL('shims/buffer.mjs', import.meta.url));
const UTIL = '{ inherits: (child, parent) => Object.setPrototypeOf(child.prototype, parent.prototype) }';

/** Only its WKB reader is used. The rest hangs on the same classes, where no bundler can tell that it is dead. */
const UNUSED_METHOD =
  /^\w+\.(?:prototype\.(?:to|_to|_get|_write)\w+|\w*(?:Wkt|Twkb|GeoJSON)\w*) = function [^]*?^\};/gm;
const UNUSED_MODULE = /^var (?:BinaryWriter|ZigZag) = require.*/gm;

export const shimWkx = {
  name: 'shim-wkx',
  setup(build) {
    build.onResolve({ filter: /^buffer-shim$/ }, () => ({ path: BUFFER }));
    build.onLoad({ filter: /[\\/]wkx[\\/]lib[\\/]\w+\.js$/ }, ({ path }) => {
      const source = readFileSync(path, 'utf8')
        .replace("require('util')", UTIL)
        .replace(UNUSED_METHOD, '')
        .replace(UNUSED_MODULE, '');
      return { contents: /\bBuffer\b/.test(source) ? `var { Buffer } = require('buffer-shim');\n${source}` : source };
    });
  },
};
