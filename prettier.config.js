import { prettierPlugin } from './scripts/assemblyscript-syntax.mjs';

export default {
  printWidth: 120,
  singleQuote: true,
  plugins: [prettierPlugin],
  overrides: [{ files: 'assembly/**/*.ts', options: { parser: 'assemblyscript' } }],
};
