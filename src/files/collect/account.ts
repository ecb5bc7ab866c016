// What a read tells of itself: the columns it took, the rows it left out, and its notes.
import { describe, invalid, type TempointError } from '../../../bindings/error.js';
import { addDoubts, doubtsOf, notesOnDoubts } from '../../tracks/doubts.js';
import { POINTER_TO_SERIES } from '../layouts/advice.js';
import { type AnyReadOptions, option } from '../options.js';
import { filterOf, isFiltering } from './filter.js';
import { addRemark, type Outcome, type Remark, type RemarkKind } from './outcome.js';
import type { Plan, SourcePlan } from './plan.js';
import { describeOmission, type LeftOut, type Omission, Report } from './report.js';
import type { FileFormat, FoundColumns } from './source.js';
import { isTable } from './space.js';

/** What is known of any input that was read. */
export interface FileAccount<Columns = FoundColumns> {
  /** What the content turned out to be. */
  format: FileFormat;
  /** `null` for a format without columns. Of several files, those of the first that has any. */
  columns: Columns | null;
  /** The rows that were not used, the commonest reason first. */
  leftOut: LeftOut[];
  /** What was assumed or seemed wrong, in sentences for people. */
  notes: string[];
}

/** What might help when every row is left out for one reason. It names only options that the format follows. */
function hintFor({ reason }: Omission, { format, columns }: SourcePlan): string | undefined {
  const hasPair = (columns?.position.length ?? 0) > 1;
  const hasChoice = columns !== null || format === 'geojson';
  const axes = `${option('x')} and ${option('y')}`;
  switch (reason) {
    case 'no time':
      if (format === 'gpx') return 'A track needs a time for each position, and a planned route has none';
      return `A track needs a time for each position${hasChoice ? `. If the times are there, set ${option('time')}` : ''}`;
    case 'unreadable time':
      return `Set ${hasChoice ? `${option('time')} or ` : ''}${option('timeFormat')}`;
    case 'no position':
      return hasPair ? `Check ${axes}. ${POINTER_TO_SERIES}` : undefined;
    case 'unreadable position':
      return hasPair ? `Check ${axes}` : isTable(format) ? `Set ${axes}, or check ${option('geometry')}` : undefined;
    case 'position out of range':
      return `If the coordinates are projected, set ${option('srid')}${hasPair ? `; if swapped, ${axes}` : ''}`;
    case 'too many cells':
      return format === 'csv' ? `Check ${option('separator')}` : undefined;
    case 'no id':
      return hasChoice ? `Set ${option('id')}` : undefined;
    case 'unreadable value':
      return `Check ${option('value')} and ${option('decimal')}`;
    default:
      return undefined;
  }
}

function nothingRead(plan: Plan, [source, omission]: [SourcePlan, Omission]): TempointError {
  const hint = hintFor(omission, source);
  const place = `${source.name === undefined ? '' : `${source.name}: `}${describeOmission(omission)}`;
  return invalid(
    `No row holds a usable ${plan.subject === 'fixes' ? 'fix' : 'reading'}. ${place}${hint ? `. ${hint}` : ''}`,
  );
}

/** A note that only some of several files give starts with their names. */
function notesOfSources(plan: Plan, options: AnyReadOptions): string[] {
  const givers = new Map<string, SourcePlan[]>();
  for (const source of plan.sources) {
    const notes = [...source.notes];
    if (plan.subject === 'fixes' && source.columns?.id.length === 0 && options.id === undefined) {
      const whole = source.name === undefined ? 'all fixes are one track' : 'each file is one track';
      notes.push(`No column looks like an id, so ${whole}. Set ${option('id')} to split them`);
    }
    for (const note of notes) if (!givers.get(note)?.push(source)) givers.set(note, [source]);
  }
  return [...givers].map(([note, [{ name }, ...others]]) => {
    if (name === undefined || others.length + 1 === plan.sources.length) return note;
    return `${name}${others.length > 0 ? ` and ${others.length} more` : ''}: ${note}`;
  });
}

function noteOn({ kind, column, count, source, line, detail }: Remark, plan: Plan, options: AnyReadOptions): string {
  const { name, columns } = plan.sources[source];
  const where = `${count} of them, the first on line ${line}${name === undefined ? '' : ` of ${name}`}`;
  const tracks = `track ${describe(detail)}${count > 1 ? ` and ${count - 1} more` : ''}`;
  const zone = options.zone === undefined ? '' : ` in ${options.zone}`;
  switch (kind) {
    case 'time that never was':
      return `Some times never existed${zone}, since the clocks skipped them, and are read as if the clocks had not gone forward yet: ${where}. Check ${option('zone')}`;
    case 'unsettled hour':
      return `Some times occur twice${zone}, since the clocks went back, and the order of the rows does not show which is meant: ${where}. They may be an hour off`;
    case 'longitude past 180':
      return `Some longitudes run on past 180 degrees, and are read as -180 to 180: ${where}`;
    case 'no heights':
      return `Not every fix has a height in ${tracks}, so the path is flat and the heights are the measure "z"`;
    case 'id untangles':
      return `The fixes of ${tracks} jump between places as column ${describe(column)} changes, so they may be of several things. Set ${option('id')} to ${describe(column)} if it tells them apart`;
    case 'id changes':
      return `Column ${describe(column)} changes within ${tracks}. Set ${option('id')} to ${describe(column)} if it is what tells tracks apart`;
    case 'mark of no reading':
      return `Values such as ${detail} often mark a missing reading, and are kept: ${where}. Set ${option('missing')} to drop them`;
    case 'mixed series':
      return `${detail} repeat a time with another value. If the rows are of several sensors, set ${option('id')} or ${option('name')}`;
    case 'stuck clock': {
      const cause = columns ? 'broken or too coarse, or the id does not tell tracks apart' : 'probably broken';
      const others = count > 1 ? `, and ${count - 1} more tracks are like it` : '';
      return `${detail} repeat a time at another position${others}. The clock was ${cause}`;
    }
  }
}

function notesOfRemarks(outcomes: readonly Outcome[], plan: Plan, options: AnyReadOptions): string[] {
  const remarks: Remark[] = [];
  for (const outcome of outcomes) for (const remark of outcome.remarks) addRemark(remarks, remark);
  const ofKind = (kind: RemarkKind): Remark[] =>
    ['', ...plan.watched.keys()].flatMap((column) => remarks.filter((it) => it.kind === kind && it.column === column));
  const kinds = [
    'time that never was',
    'unsettled hour',
    'longitude past 180',
    'no heights',
    'stuck clock',
    'mixed series',
    'mark of no reading',
  ] as const;
  const likeliestId = [...ofKind('id untangles'), ...ofKind('id changes')].slice(0, 1);
  return [...kinds.flatMap(ofKind), ...likeliestId].map((remark) => noteOn(remark, plan, options));
}

function omissionsOf(plan: Plan, outcomes: readonly Outcome[]): [SourcePlan, Omission][] {
  const reports = plan.sources.map(() => new Report());
  plan.sources.forEach(({ leftOut }, index) => reports[index].merge(leftOut));
  for (const { leftOut } of outcomes) for (const [index, omissions] of leftOut) reports[index].merge(omissions);
  return reports
    .flatMap((report, index) =>
      report.leftOut().map((omission): [SourcePlan, Omission] => [plan.sources[index], omission]),
    )
    .sort(([, a], [, b]) => b.count - a.count);
}

/** Fails if rows were left out and nothing was built. */
export function reportOf(plan: Plan, outcomes: readonly Outcome[], options: AnyReadOptions = {}): FileAccount {
  const { sources } = plan;
  const built = outcomes.reduce((sum, outcome) => sum + outcome.built, 0);
  const omissions = omissionsOf(plan, outcomes);
  const isFiltered = isFiltering(filterOf(options));
  if (built === 0 && omissions.length > 0 && !(isFiltered && plan.rows > 0)) throw nothingRead(plan, omissions[0]);

  const columns = sources.find((source) => source.columns)?.columns ?? null;
  const notes = [...notesOfSources(plan, options), ...notesOfRemarks(outcomes, plan, options)];
  if (plan.subject === 'fixes') {
    if (columns?.id.length && options.id === undefined && built > 2 && built === plan.rows)
      notes.push(`Each track has one fix, so ${describe(columns.id[0])} may number the rows. Set ${option('id')}`);
    // Fixes at (0, 0) have a note of their own, which spares tracks that really pass there.
    const doubts = outcomes.reduce((sum, outcome) => addDoubts(sum, outcome.doubts), doubtsOf([]));
    notes.push(...notesOnDoubts(doubts, { ...options, dropNullIsland: false }, option));
  }
  const known = new Set(options.onlyIds && plan.ids);
  const absent = options.onlyIds?.filter((id) => !known.has(id.normalize())) ?? [];
  if (absent.length > 0)
    notes.push(
      `Nothing was found with the id ${describe(absent[0])}${absent.length > 1 ? `, or ${absent.length - 1} more of ${option('onlyIds')}` : ''}`,
    );

  const formats = new Set(sources.map(({ format }) => format));
  return {
    format: formats.size === 1 ? sources[0].format : 'mixed',
    columns,
    leftOut: omissions.map(([{ name }, { reason, count, lines }]) => ({
      reason,
      count,
      lines,
      ...(name !== undefined && { input: name }),
    })),
    notes,
  };
}
