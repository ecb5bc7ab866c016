// A spreadsheet runs a cell that starts like a formula. A leading apostrophe stops that, and is taken off on reading.

const FORMULA = /^'*(?:[\t\r]|\s*[=+\-@])/;
const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?$/;

export const guardFormula = (text: string): string =>
  FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;

export const unguardFormula = (text: string): string =>
  text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
