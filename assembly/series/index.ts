// The kernels of tempoint/series. The build writes a typed function for each to bindings/series-kernels.ts.
import '../base/scratch';
export { alarmsBeyond } from './alarms';
export { meanDirection, unwrapAngle } from './angles';
export { microsInBands } from './bands';
export { statisticsInBins } from './bins';
export { countUp } from './counters';
export { runningIntegral } from './integral';
export { jointMoments } from './joint';
export { microsOfMilliseconds } from './readings';
export { rollingCoverage, rollingIntegral, rollingMean } from './rolling';
export { rollingExtreme } from './rolling-extremes';
export { rollingOfReadings } from './rolling-readings';
export { exponentialSmoothing } from './smoothing';
export { thinForChart } from './thin';
