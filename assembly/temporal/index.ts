// The kernels of this folder that JavaScript calls.
export { combine } from './arithmetic';
export { changes, definedDuration, integral, magnitude, meanOfInstants, timeWeightedAverage } from './calculus';
export { checkHop, fromColumns } from './construct';
export { compareBlocks, hashBlock } from './identity';
export { distinctInstants, distinctValues, firstInstantWith, timesInUnit, valueRanges } from './inspect';
export { valueAt, valueAtMilliseconds, valueInExcerpt, valuesAt } from './lookup';
export { coordinateOf, mapValues, rankValues, recode, stretchTimes, stretchValues } from './map';
export { appendInstant, concatenate, cutAtGaps, mergeBlocks } from './merge';
export { periodsOf } from './periods';
export { whenCompares, whenInRanges } from './ranges';
export { normalized, reshape, segmentsOf, sequenceAt } from './reshape';
export { atPeriod, atPeriods, bridgePeriods, dropInstants, minusPeriods } from './restrict-time';
export { synchronize } from './synchronize';
