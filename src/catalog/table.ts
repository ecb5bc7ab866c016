// The table, assembled from the codecs and a file of entries for each area.
import type { Codecs } from './codec.js';
import { codecs as baseCodecs } from './codecs/base.js';
import { codecs as geometryCodecs } from './codecs/geometry.js';
import { codecs as storedCodecs } from './codecs/stored.js';
import { entries as aggregateEntries } from './entries/aggregates.js';
import { entries as boundingEntries } from './entries/bounding.js';
import { entries as boxEntries } from './entries/boxes.js';
import { entries as formatEntries } from './entries/formats.js';
import { entries as geometryEntries } from './entries/geometry.js';
import { entries as mapEntries } from './entries/maps.js';
import { entries as motionEntries } from './entries/motion.js';
import { entries as movementEntries } from './entries/movement.js';
import { entries as spanEntries } from './entries/spans.js';
import { entries as spatialEntries } from './entries/spatial.js';
import { entries as splitEntries } from './entries/splits.js';
import { entries as temporalBuildEntries } from './entries/temporal-build.js';
import { entries as temporalLiftedEntries } from './entries/temporal-lifted.js';
import { entries as temporalReadEntries } from './entries/temporal-read.js';
import { entries as tilingEntries } from './entries/tiling.js';
import { type Entry, entry } from './entry.js';

export const CODECS: Codecs = { ...baseCodecs, ...storedCodecs, ...geometryCodecs };

const parsers = Object.entries(CODECS).flatMap(([type, { parser, decode }]) =>
  parser ? [entry(type, `text -> ${type}`, parser, `Reads a value of type ${type} from its text.`, decode)] : [],
);

export const ENTRIES: readonly Entry[] = [
  ...parsers,
  ...temporalBuildEntries,
  ...temporalReadEntries,
  ...temporalLiftedEntries,
  ...formatEntries,
  ...spanEntries,
  ...boxEntries,
  ...boundingEntries,
  ...aggregateEntries,
  ...tilingEntries,
  ...splitEntries,
  ...geometryEntries,
  ...spatialEntries,
  ...motionEntries,
  ...movementEntries,
  ...mapEntries,
];
