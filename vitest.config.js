import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';
import { inlineCore } from './scripts/build/core.mjs';

/** Puts the core that has assertions and bounds checks in the place of the released one. */
const checkedCore = {
  name: 'checked-core',
  enforce: 'pre',
  resolveId: (id) => (id.startsWith('#wasm') ? `\0${id.slice(1)}` : null),
  load: async (id) => (id.startsWith('\0wasm') ? inlineCore('quick', id) : null),
};

/** The tests that import only the source, and try no seeded inputs. They share their modules, to load them once. */
function quickTests() {
  const isQuick = (file) =>
    /(?<!properties|fuzz)\.test\.js$/.test(file) &&
    !/dist\/|scripts\/|child_process|fast-check|support\/runs|vi\.(spyOn|resetModules)|from 'tempoint/.test(
      readFileSync(file, 'utf8'),
    );
  const files = readdirSync('test').flatMap((folder) =>
    readdirSync(`test/${folder}`).map((name) => `test/${folder}/${name}`),
  );
  // The threads of jobs run the bundle, and archives are expanded to their limit.
  const exclude = ['test/jobs/**', 'test/devices/archives.test.js'];
  return { include: files.filter(isQuick), exclude, isolate: false, maxWorkers: '100%', testTimeout: 120_000 };
}

export default defineConfig(({ mode }) => {
  if (mode === 'quick') return { test: quickTests() };
  const fuzzing = mode === 'fuzz' || mode === 'parsers';
  const seeded = ['test/**/*{properties,fuzz}.test.js'];
  const shared = {
    testTimeout: fuzzing ? 0 : 120_000,
    hookTimeout: 120_000,
    env: {
      FUZZ_SCALE: process.env.FUZZ_SCALE ?? (fuzzing ? '30' : '1'),
      FUZZ_INPUTS: process.env.FUZZ_INPUTS ?? (mode === 'parsers' ? '1000000' : ''),
    },
  };
  return {
    test: {
      // By default one core is left idle, which is half of a small machine.
      maxWorkers: '100%',
      projects: [
        {
          test: {
            ...shared,
            name: 'release',
            include: ['test/**/*.test.js'],
            exclude: ['test/runtimes', '**/node_modules'],
          },
        },
        {
          plugins: [checkedCore],
          test: { ...shared, name: 'checked', include: seeded, setupFiles: 'test/support/tiny-cache.js' },
        },
      ],
    },
  };
});
