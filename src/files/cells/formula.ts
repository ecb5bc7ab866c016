// A spreadsheet runs a cell that starts like a formula. A leading apostrophe stops that, and is taken off on reading.

const FORMULA = /^'*(?:[\t\r]|\s*[=+\-@])/;
const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?$/;

export const guardFormula = (text: string): string =>
  FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;

export const unguardFormula = (text: string): string =>
  text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;

/** Text as a cell. Quotes around any usual separator keep it whole in spreadsheets of every locale. */
export function quoteCell(text: string): string {
  const guarded = guardFormula(text);
  return /[",;\t|\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}
