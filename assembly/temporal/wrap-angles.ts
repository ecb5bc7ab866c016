// Brings an angle into one turn. A linear one jumps where it leaves the turn, and so never sweeps the long way round.
import { overLimit } from '../base/errors';
import { Block } from '../block/block';
import { Builder } from '../block/builder';
import { crossingTime } from '../block/interpolate';
import { Form, MAX_INSTANTS } from '../layout';

function pushLone(out: Builder, time: i64, value: f64): void {
  out.open(true);
  out.push(time, value);
  out.close(true);
}

/** Without its ends, which the builder joins to it where they agree. */
function pushOpen(out: Builder, start: i64, end: i64, from: f64, to: f64): void {
  out.open(false);
  out.push(start, from);
  out.push(end, to);
  out.close(false);
}

/** Of a linear angle: the same direction at every time, at least `least` and less than a `turn` more. */
export function wrapAngles(block: Block, least: f64, turn: f64): Block {
  const most = least + turn;
  const out = Builder.like(block, block.count + 8);
  out.normalize = block.form != Form.Raw;
  out.exactOnly = true;
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    const first = block.first(sequence);
    const last = block.last(sequence);
    for (let i = first; i <= last; i++) {
      const from = block.value(i);
      const start = block.time(i);
      let turns = floor((from - least) / turn);
      const wrapped = max(least, from - turns * turn);
      const included = i == first ? block.lowerInc(sequence) : i < last || block.upperInc(sequence);
      if (included) pushLone(out, start, wrapped < most ? wrapped : least);
      if (i == last) break;

      const to = block.value(i + 1);
      const end = block.time(i + 1);
      const rises = to > from;
      const crossings = abs(floor((to - least) / turn) - turns);
      if (crossings > (MAX_INSTANTS - out.count) / 2) overLimit('The angle turns too often: %n times', crossings);
      let time = start;
      let value = wrapped;
      for (let k = 0.0; k < crossings; k++) {
        const level = least + turn * (rises ? turns + 1 : turns);
        if (level == to) break;
        const crossing = min(crossingTime(start, end, from, to, level), end - 1);
        if (crossing > time) {
          pushOpen(out, time, crossing, value, rises ? most : least);
          pushLone(out, crossing, least);
          time = crossing;
        }
        value = rises ? least : most;
        turns += rises ? 1 : -1;
      }
      pushOpen(out, time, end, value, max(least, min(to - turns * turn, most)));
    }
  }
  return out.finish(block.subtype)!;
}
