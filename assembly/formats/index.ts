export { numberText, printMfJson, printText } from './print';
export { scanJsonRuns, scanTextRuns } from './runs';
export { findWkbWords, unpackWkb } from './wkb-read';
export { packWkb } from './wkb-write';
