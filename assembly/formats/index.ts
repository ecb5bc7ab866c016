export { numberText, printMfJson, printText } from './print';
export { scanJsonRuns, scanTextRuns } from './scan-items';
export { findWkbWords, unpackWkb } from './wkb-read';
export { packWkb } from './wkb-write';
