// `tempoint view` of a file of readings.
import { invalid } from '../../bindings/error.js';
import { type Series, thinForChart } from '../series/index.js';
import type { PageSettings, ShownSeries } from '../viewer/content.js';
import { pageChunks, securityPolicy } from '../viewer/html.js';
import { type Files, type InputFlags, readSeriesInput } from './input.js';
import { counted, grouped } from './output.js';
import { encoded, type Page, readAssets } from './view-page.js';

/** About the most readings in a page, which make 64 MB of it. */
const MOST_READINGS = 3_000_000;
/** No series is thinned to fewer readings than a wide chart can show. */
const LEAST_READINGS = 4000;

/** The most readings that each series may keep, such that short ones keep all and the total fits. */
export function readingsForEach(counts: number[], total = MOST_READINGS): number {
  const rising = counts.toSorted((a, b) => a - b);
  for (let k = 0, left = total; k < rising.length; left -= rising[k++]) {
    const share = Math.floor(left / (rising.length - k));
    if (rising[k] > share) return Math.max(share, LEAST_READINGS);
  }
  return Infinity;
}

function* shown(series: readonly Series[], most: number): Generator<ShownSeries> {
  for (const { id, name, values } of series) {
    const readings = values.numInstants();
    if (readings <= most) yield { id, name, readings, values: encoded(values) };
    else yield { id, name, readings, values: encoded(thinForChart(values, most >> 2)), wholeMean: values.twAvg() };
  }
}

export async function chartsPage(files: Files, flags: InputFlags, settings: PageSettings): Promise<Page> {
  const input = await readSeriesInput(files, flags);
  if (input.series.length === 0) throw invalid('There are no readings to show');
  const counts = input.series.map(({ values }) => values.numInstants());
  const most = readingsForEach(counts);
  const thinned = counts.filter((count) => count > most).length;
  if (thinned > 0) {
    input.notes.push(
      `The page has ${counted(thinned, 'series', 'series')} thinned to about ${grouped(most)} readings, with every peak and gap. To see each reading, choose a part with --during or --value`,
    );
  }
  const assets = readAssets('charts');
  return {
    chunks: pageChunks(assets, await securityPolicy(assets), settings, 'series', shown(input.series, most)),
    content: counted(counts.length, 'series', 'series'),
    input,
  };
}
