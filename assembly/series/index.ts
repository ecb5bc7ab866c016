// The kernels of tempoint/series. The build writes a typed function for each to bindings/series-kernels.ts.
import '../base/scratch';
export { orderFixes } from '../movement/fixes';
export { alarmsBeyond } from './alarms';
export { meanDirection, unwrapAngle } from './angles';
export { microsInBands } from './bands';
export { statisticsInBins } from './bins';
export { countUp } from './counters';
export { runningIntegral } from './integral';
export { jointMoments } from './joint';
export { microsOfMilliseconds } from './readings';
export { rollingCoverage, rollingIntegral, rollingMean, rollingOfReadings } from './rolling';
export { rollingExtreme } from './rolling-extremes';
export { exponentialSmoothing } from './smoothing';
export { thinForChart } from './thin';
