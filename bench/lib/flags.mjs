import { parseArgs } from 'node:util';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    sizes: { type: 'string', default: '100,10000,1000000' },
    only: { type: 'string', default: '' },
    chart: { type: 'string' },
    release: { type: 'boolean', default: false },
    seconds: { type: 'string', default: '0.5' },
  },
});

export const flags = {
  suites: positionals,
  /** Numbers of instants. */
  sizes: values.sizes.split(',').map(Number),
  /** Which rows to run. */
  only: new RegExp(values.only, 'i'),
  /** Where to write a chart of the ratios to MEOS. */
  chart: values.chart,
  /** Whether to time the operations of the first release too. */
  release: values.release,
  /** About how long to time each figure. */
  seconds: Number(values.seconds),
};
