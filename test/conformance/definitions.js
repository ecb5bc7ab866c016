// What some functions mean, as tests of an answer by dense sampling. They share nothing with the product.
import { apart, bearingBetween, distanceToGeometry, functionOf, linesOf } from './motion-model.js';
import { micros, sameValue, valueAt } from './temporal-text.js';

const CLOSE = 2e-6;
const TURN = 2 * Math.PI;
const DEFAULT_ORIGIN = micros('2000-01-03 00:00:00+00');
const MICROS = { minutes: 6e7, hours: 3.6e9, days: 8.64e10 };

const intervalOf = ([, text]) => parseFloat(text) * MICROS[text.split(' ')[1]];
const timesIn = (...functions) => functions.flatMap(({ instants }) => instants.map(({ time }) => time));
const sorted = (times) => [...new Set(times)].sort((a, b) => a - b);
const between = (from, to, count) => Array.from({ length: count }, (_, k) => from + ((to - from) * (k + 0.5)) / count);

/** The times, and others in each interval that is wider than the rounding of a crossing. */
const probes = (times, count = 5) =>
  sorted(times).flatMap((time, k, all) => [time, ...(all[k + 1] - time > 2 ? between(time, all[k + 1], count) : [])]);

/** Whether the answer is `truth` at every time. */
const isFunction = (answer, truth, times) =>
  probes([...times, ...timesIn(answer)]).every((time) => sameValue(answer.at(time), truth(time), CLOSE));

/**
 * Whether the answer is a curve drawn as lines: defined when it is, right at its instants, and with
 * the curve between the ends of each segment, so that no turn and no jump is missing. Values that
 * are `period` apart are the same at an instant.
 */
function drawsCurve(answer, combine, operands, period = Infinity) {
  const truth = (time) => {
    const values = operands.map((operand) => operand.at(time));
    return values.includes(undefined) ? undefined : combine(...values);
  };
  const same = (a, b) => sameValue(a, b, CLOSE) || Math.abs(Math.abs(a - b) - period) < CLOSE;
  const times = timesIn(answer, ...operands);
  const holdsCurve = (from, to) => {
    const [low, high] = [Math.min(from.value, to.value), Math.max(from.value, to.value)];
    const inside = between(from.time, to.time, 200).map(truth);
    // An excluded end has a limit. Too near, that is lost in rounding, and too far, in the change.
    const isLimit = ({ value, time }, side) => [1, 1000].some((micros) => same(value, truth(time + side * micros)));
    const ends = isLimit(from, 1) && isLimit(to, -1);
    return ends && inside.every((value) => value >= low - CLOSE && value <= high + CLOSE);
  };
  return (
    probes(times).every((time) => (answer.at(time) === undefined) === (truth(time) === undefined)) &&
    timesIn(answer).every((time) => same(answer.at(time), truth(time))) &&
    answer.sequences.every(({ instants }) => instants.slice(1).every((to, k) => holdsCurve(instants[k], to)))
  );
}

const curve =
  (combine, period) =>
  ({ args, type }, text) =>
    drawsCurve(functionOf([type, text]), combine, args.map(functionOf), period);

function derivative({ args, type }, text) {
  const value = functionOf(args[0]);
  const slope = (time) => {
    const sides = [time + 1e3, time - 1e3].map((near) => (1e6 * (value.at(near) - value.at(time))) / (near - time));
    return sides.find(Number.isFinite);
  };
  const answer = functionOf([type, text]);
  // Rates for a second are small, so they are compared for a day.
  const daily = (rate) => rate && rate * 86400;
  return isFunction({ ...answer, at: (time) => daily(answer.at(time)) }, (time) => daily(slope(time)), timesIn(value));
}

/** For a second value that starts after the first has ended. */
function insert({ args, type }, text) {
  const [first, second] = args.slice(0, 2).map(functionOf);
  const [from, to] = [first.instants.at(-1), second.instants[0]];
  const gap = { sequences: [{ instants: [from, to] }], linear: first.linear };
  const bridges = (args[2]?.[1] ?? true) && first.at(from.time) !== undefined && second.at(to.time) !== undefined;
  const truth = (time) => first.at(time) ?? second.at(time) ?? (bridges ? valueAt(gap, time) : undefined);
  return isFunction(functionOf([type, text]), truth, timesIn(first, second));
}

function update({ args, type }, text) {
  const [first, second] = args.slice(0, 2).map(functionOf);
  return isFunction(functionOf([type, text]), (time) => second.at(time) ?? first.at(time), timesIn(first, second));
}

/** For one timestamp. Connecting over it drops an instant that it falls on, and nothing else. */
function deleteTime({ args, type }, text) {
  const [value, gone] = [functionOf(args[0]), micros(args[1][1])];
  const sequences = value.sequences.map((part) => ({
    ...part,
    instants: part.instants.filter(({ time }) => time !== gone),
  }));
  const connected = (time) => valueAt({ ...value, sequences }, time);
  const cut = (time) => (time === gone ? undefined : value.at(time));
  const answer = functionOf([type, text]);
  const times = [gone, ...timesIn(value)];
  if (args[2]?.[1] === false) return isFunction(answer, cut, times);
  return isFunction({ ...answer, at: (time) => valueAt(answer, time) }, connected, times);
}

function tsample({ args, type }, text) {
  const [value, answer, step] = [functionOf(args[0]), functionOf([type, text]), intervalOf(args[1])];
  const origin = args[2] ? micros(args[2][1]) : DEFAULT_ORIGIN;
  const times = timesIn(value);
  const grid = [];
  for (let k = Math.floor((times[0] - origin) / step); origin + k * step <= times.at(-1); k++)
    grid.push(origin + k * step);
  const agrees = (time) => sameValue(answer.at(time), value.at(time), CLOSE);
  return grid.every(agrees) && timesIn(answer).every((time) => grid.includes(time));
}

/** The extreme of a piecewise linear value in a window lies at an end of it, or beside an instant. */
const inWindow =
  (pick) =>
  ({ args, type }, text) => {
    const values = args[0][1].map((item) => functionOf([type, item]));
    const [window, times] = [intervalOf(args[1]), timesIn(...values)];
    const beside = times.flatMap((time) => [time - 1, time, time + 1]);
    const truth = (end) => {
      const within = [end - window, end, ...beside.filter((time) => time >= end - window && time <= end)];
      const found = within.flatMap((time) => values.flatMap((value) => value.at(time) ?? []));
      return found.length > 0 ? pick(...found) : undefined;
    };
    return isFunction(functionOf([type, text]), truth, [...times, ...times.map((time) => time + window)]);
  };

/** At every time exactly one part has the value, and it lies in that part's tile. */
function split({ args }, rows) {
  const value = functionOf(args[0]);
  const sizes = args.filter(([type]) => type === 'float').map(([, size]) => size);
  const interval = args.find(([type]) => type === 'interval');
  const parts = rows.map((row) => ({ row, ...functionOf([args[0][0], row.at(-1)]) }));
  const isInTile = ({ row }, point, time) => {
    const corner = linesOf(row[0])[0][0];
    const offsets = point.map((x, dim) => (x - corner[dim]) / (sizes[dim] ?? sizes[0]));
    if (interval) offsets.push((time - micros(row[1])) / intervalOf(interval));
    return offsets.every((offset) => offset >= -1e-9 && offset < 1 + 1e-9);
  };
  return probes(timesIn(value, ...parts), 3).every((time) => {
    const [point, holders] = [value.at(time), parts.filter((part) => part.at(time))];
    if (!point || holders.length !== 1) return !point && holders.length === 0;
    return sameValue(holders[0].at(time), point, CLOSE) && isInTile(holders[0], holders[0].at(time), time);
  });
}

/** The box holds every position, and each of its parallels is reached. */
function extent({ args }, text) {
  const [[[west], [south]], [[east], [north]]] = linesOf(text);
  const points = args[0][1]
    .map((item) => functionOf(['tgeogpoint', item]))
    .flatMap((track) => [
      ...track.instants.map(({ value }) => value),
      ...probes(timesIn(track), 400).map(track.at).filter(Boolean),
    ]);
  const latitudes = sorted(points.map(([, lat]) => lat));
  const holdsLongitudes = points.every(([lon]) => lon >= west - 1e-9 && lon <= east + 1e-9);
  return holdsLongitudes && sameValue([latitudes[0], latitudes.at(-1)], [south, north], 1e-8);
}

/** How far apart the operands of a planar nearest approach are: `over` time, and where an answer says. */
function approachOf({ fn, args }, text) {
  const tracks = args.filter(([type]) => type === 'tgeompoint').map(functionOf);
  const geometry = args.find(([type]) => type === 'geometry')?.[1];
  const over = (time) => {
    const [a, b] = tracks.map((track) => track.at(time));
    return a && (geometry ? distanceToGeometry(a, geometry) : b && apart(a, b));
  };
  const times = probes([...timesIn(...tracks), ...timesIn(...tracks).map((time) => time - 1)], 2000);
  const least = times.reduce((nearest, time) => Math.min(nearest, over(time) ?? Infinity), Infinity);
  if (fn === 'nearestApproachInstant') {
    const [{ value, time }] = functionOf(['tgeompoint', text]).instants;
    return { least, distance: sameValue(value, tracks[0].at(time), CLOSE) ? over(time) : NaN };
  }
  const [ends] = linesOf(text);
  const paths = ({ sequences, linear }) =>
    sequences.flatMap(({ instants }) => {
      const places = instants.map(({ value }) => value.join(' '));
      return linear ? `(${places.join()})` : places.map((place) => `(${place})`);
    });
  const lies = ([type, operand], k) =>
    distanceToGeometry(ends[k], type === 'geometry' ? operand : paths(functionOf([type, operand])).join()) < CLOSE;
  return { least, distance: args.every(lies) ? apart(...ends) : NaN };
}

/** The distance that an answer of `nearestApproachInstant` or `shortestLine` stands for; NaN if it is off its operands. */
export const distanceOfAnswer = (item, text) => approachOf(item, text).distance;

function isNearest(item, text) {
  const { least, distance } = approachOf(item, text);
  return distance <= least + CLOSE;
}

/** After the header and the counts, each point is ISO WKB of type 1001 with all three coordinates. */
function asBinary({ args, want }, hex) {
  const littleEndian = hex.startsWith('01');
  const bytesOf = (point, type) => {
    const view = new DataView(new ArrayBuffer(5 + 8 * point.length));
    view.setUint8(0, Number(littleEndian));
    view.setUint32(1, type, littleEndian);
    point.forEach((x, k) => view.setFloat64(5 + 8 * k, x, littleEndian));
    return Buffer.from(view.buffer).toString('hex');
  };
  const { instants } = functionOf(args[0]);
  const raised = instants.reduce(
    (bytes, { value }) => bytes.replace(bytesOf(value.slice(0, 2), 1), bytesOf(value, 1001)),
    want,
  );
  return hex === raised;
}

/** By function: whether an answer to a recorded call meets the definition. */
export const DEFINITIONS = {
  asBinary,
  bearing: (item, text) =>
    curve((from, to) => bearingBetween(from, to, item.args[0][0].includes('geog')), TURN)(item, text),
  degrees: curve((radians) => ((((radians * 180) / Math.PI) % 360) + 360) % 360, 360),
  deleteTime,
  derivative,
  extent,
  getX: curve(([x]) => x, 360),
  insert,
  nearestApproachInstant: isNearest,
  shortestLine: isNearest,
  spaceSplit: split,
  spaceTimeSplit: split,
  tDistance: curve(apart),
  tnumber_div: curve((a, b) => a / b),
  tnumber_mult: curve((a, b) => a * b),
  tsample,
  update,
  wMax: inWindow(Math.max),
  wMin: inWindow(Math.min),
};
