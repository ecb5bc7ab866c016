import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { hideDecorators } from './scripts/assemblyscript-syntax.mjs';

/** A folder may import its own layer and those above it in this list. */
const LAYERS = [
  ['bindings'],
  ['src/base'],
  ['src/text', 'src/binary'],
  ['src/time'],
  ['src/spans'],
  ['src/boxes'],
  ['src/geometry'],
  ['src/formats'],
  ['src/temporal'],
  ['src/tracks', 'src/series', 'src/geoprocessing'],
  ['src/files', 'src/parquet', 'src/arrow'],
  ['src/catalog', 'src/pg', 'src/proj', 'src/h3'],
  ['src/mcp', 'src/viewer', 'src/jobs'],
  ['src/cli', 'src/spark'],
];

const zones = LAYERS.slice(0, -1).map((target, level) => ({ target, from: LAYERS.slice(level + 1).flat() }));

const assemblyScriptParser = {
  meta: { name: 'assemblyscript' },
  parseForESLint: (source, options) => tseslint.parser.parseForESLint(hideDecorators(source), options),
};

export default tseslint.config(
  { ignores: ['dist', 'spark', 'bindings/*kernels.ts', '**/node_modules'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      // Overloads carry their own documentation and result types.
      '@typescript-eslint/unified-signatures': 'off',
    },
  },
  { files: ['**/*.{js,mjs,cjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['{assembly,bindings,src}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['{bindings,src}/**/*.ts'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      '@typescript-eslint/consistent-type-imports': 'error',
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { zones }],
    },
  },
  {
    files: ['{bindings,src}/**/*.ts'],
    ignores: ['src/{cli,jobs,mcp,spark}/**'],
    rules: { 'import-x/no-nodejs-modules': 'error' },
  },
  {
    files: ['src/temporal/operations/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: '^\\.\\./(?!\\.\\./)', message: 'An operation works on blocks, and knows no temporal class.' },
          ],
        },
      ],
    },
  },
  {
    files: ['assembly/**/*.ts'],
    languageOptions: { parser: assemblyScriptParser },
    rules: {
      // In AssemblyScript `==` does not coerce, `!` is a checked cast, and literals may be 64-bit integers.
      eqeqeq: 'off',
      'no-loss-of-precision': 'off',
      '@typescript-eslint/no-non-null-assertion': 'off',
      // Its compiler asks for an initial value where it cannot prove a later one.
      'no-useless-assignment': 'off',
      // The compiler calls the runtime's functions by name.
      '@typescript-eslint/no-unused-vars': ['error', { varsIgnorePattern: '^__', argsIgnorePattern: '^_' }],
    },
  },
);
