// TypeScript parsers refuse decorators on functions and variables, so ESLint and Prettier see them as comments.
import { printers } from 'prettier/plugins/estree';
import { parsers } from 'prettier/plugins/typescript';

export const hideDecorators = (source) => source.replace(/^@(\w+(?:\(.*\))?)$/gm, '//@$1');

export const prettierPlugin = {
  parsers: { assemblyscript: { ...parsers.typescript, astFormat: 'assemblyscript', preprocess: hideDecorators } },
  printers: {
    assemblyscript: {
      ...printers.estree,
      printComment(path, options) {
        const comment = printers.estree.printComment(path, options);
        return typeof comment === 'string' ? comment.replace(/^\/\/@/, '@') : comment;
      },
    },
  },
};
