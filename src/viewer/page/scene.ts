// The tracks of the page, brought back to life as the library's values.
import { tCount, TFloat, TGeogPoint, TGeomPoint, type TInt } from '../../temporal/index.js';
import { Fleet } from '../../tracks/fleet/fleet.js';
import { quantile } from '../../tracks/movement/quantile.js';
import type { Path } from '../../tracks/track.js';
import { fromBase64, type Settings, type ShownStop, type ShownTrack, type Stretch, stretchOf } from '../content.js';
import { Clock } from '../shared/clock.js';
import { roundUp, Units } from './labels.js';
import { gapsOf } from './series.js';

export interface Actor {
  id: string;
  path: Path;
  /** Null for a single fix, or a path that jumps from fix to fix. */
  speed: TFloat | null;
  length: number;
  span: Stretch;
  stops: ShownStop[];
  silences: Stretch[];
  /** The milliseconds of all its silences. */
  silentTime: number;
  measures: Map<string, TFloat>;
}

const SAMPLED_SPEEDS = 50_000;

/** A round speed that few legs pass. The greatest would let one bad fix turn all else to a single colour. */
function topSpeedOf(actors: Actor[], fixes: number): number {
  const stride = Math.ceil(fixes / SAMPLED_SPEEDS);
  const sample = actors.flatMap(({ speed }) => [
    ...(speed?.toColumns().values.filter((value, i) => i % stride === 0 && value > 0) ?? []),
  ]);
  if (sample.length === 0) return 1;
  return roundUp(quantile(Float64Array.from(sample).sort(), 0.97), [1, 1.2, 1.6, 2, 2.4, 3, 4, 5, 6, 8]);
}

export class Scene {
  readonly settings: Settings;
  readonly units: Units;
  readonly clock: Clock;
  /** In the order of the fleet. */
  readonly actors: Actor[];
  readonly fleet: Fleet;
  readonly fixes: number;
  readonly topSpeed: number;
  /** How many tracks have a position, over time. */
  readonly present: TInt;

  constructor(settings: Settings, tracks: Iterable<ShownTrack>) {
    this.settings = settings;
    this.units = new Units(settings.speedUnit);
    this.clock = new Clock(settings.zone);
    this.actors = Array.from(tracks, (track) => this.revive(track));
    this.fleet = new Fleet(this.actors.map(({ id, path }) => ({ id, path, properties: {}, measures: {} })));
    this.fixes = this.actors.reduce((sum, { path }) => sum + path.numInstants(), 0);
    this.topSpeed = topSpeedOf(this.actors, this.fixes);
    this.present = tCount(this.actors.map(({ path }) => path.getTime())) as TInt;
  }

  private revive({ id, path: encoded, stops, measures = [] }: ShownTrack): Actor {
    const bytes = fromBase64(encoded);
    const path = this.settings.isGeodetic ? TGeogPoint.fromBuffer(bytes) : TGeomPoint.fromBuffer(bytes);
    const speed = path.interpolation === 'linear' ? path.speed(this.units.speed) : null;
    const silences = gapsOf(path);
    return {
      id,
      path,
      speed,
      length: path.length(this.units.distance),
      span: stretchOf(path.timeSpan()),
      stops,
      silences,
      silentTime: silences.reduce((sum, [from, to]) => sum + to - from, 0),
      measures: new Map(measures.map(([name, values]) => [name, TFloat.fromBuffer(fromBase64(values))])),
    };
  }
}
