// wkx is written for Node. This esbuild plugin gives it, and nothing else, stand-ins for Buffer and util.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const BUFFER = fileURLToPath(new URL('shims/buffer.mjs', import.meta.url));
const UTIL = '{ inherits: (child, parent) => Object.setPrototypeOf(child.prototype, parent.prototype) }';

export const shimWkx = {
  name: 'shim-wkx',
  setup(build) {
    build.onResolve({ filter: /^buffer-shim$/ }, () => ({ path: BUFFER }));
    build.onLoad({ filter: /[\\/]wkx[\\/]lib[\\/]\w+\.js$/ }, ({ path }) => {
      const source = readFileSync(path, 'utf8').replace("require('util')", UTIL);
      return { contents: /\bBuffer\b/.test(source) ? `var { Buffer } = require('buffer-shim');\n${source}` : source };
    });
  },
};
