export { type Alarm, type AlarmOptions, findAlarms } from './alarms.js';
export { type AngleOptions, type MeanAngle, meanAngle, unwrapAngle } from './angles.js';
export { type Band, timeInBands } from './bands.js';
export { type CounterIncrease, counterIncrease, type CounterOptions, counterRate } from './counters.js';
export { runningIntegral } from './integral.js';
export { type JointStatistics, jointStatistics } from './joint.js';
export type { CurveOptions, TimeUnitOptions } from './options.js';
export { type Readings, type ReadingsOptions, seriesFromReadings } from './readings.js';
export {
  rollingCoverage,
  rollingIntegral,
  rollingMax,
  rollingMean,
  rollingMin,
  rollingSum,
  type WindowOptions,
} from './rolling.js';
export type { Series, SeriesShapeOptions } from './series.js';
export { exponentialSmoothing } from './smoothing.js';
export {
  type BinStatisticsOptions,
  quantile,
  type Statistics,
  statistics,
  statisticsByBin,
  type StatisticsOptions,
} from './statistics.js';
export { thinForChart } from './thin.js';
