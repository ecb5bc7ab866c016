// Where a path first comes back to a place that it has been at. Moving points are seen from above.
import { Ints, List } from '../base/list';
import { markScratch, releaseScratch } from '../base/scratch';
import { Block, Blocks, sameValues } from '../block/block';
import { Builder } from '../block/builder';
import { Subtype } from '../layout';
import { Part, Space } from '../spatial/codes';
import { prepareGeometry } from '../spatial/geometry/prepare';
import { EdgeSearch } from '../spatial/geometry/search';
import { Contact } from '../spatial/segments/contact';
import { GLOBE_SLACK, Segment } from '../spatial/segments/segment';
import { instantsByValue } from '../temporal/inspect';
import { normalized } from '../temporal/reshape';
import { staysBetween } from './heading';

/** Of the segments between two instants, the first from `checked` on that stands still or meets an earlier one. */
function firstContact(block: Block, first: i32, checked: i32, last: i32): i32 {
  const globe = block.isGeodetic;
  const coordinates = List.zeros<f64>(3 * (last - first + 1));
  for (let i = first; i <= last; i++) {
    coordinates[3 * (i - first)] = block.value(i);
    coordinates[3 * (i - first) + 1] = block.value(i, 1);
  }
  const parts = new List<i32>(2);
  parts.push(Part.Line);
  parts.push(last - first + 1);
  const line = prepareGeometry(globe ? Space.Globe : Space.Plane, coordinates, parts, i32.MAX_VALUE);
  const search = new EdgeSearch(line);
  const leg = new Segment(globe);
  const edge = new Segment(globe);
  const contact = new Contact();
  const slack = globe ? GLOBE_SLACK : 0;
  for (let i = checked; i < last; i++) {
    if (staysBetween(block, i, i + 1)) return i;
    const index = i - first;
    search.start(line.edge(index, leg), slack, false);
    for (let other = search.next(); other >= 0; other = search.next()) {
      if (other >= index || !contact.find(leg, line.edge(other, edge), slack)) continue;
      if (other < index - 1 || contact.to > 0) return i;
    }
  }
  return last;
}

/** The last instant of the longest simple line from `first` on. */
function endOfSimpleLine(block: Block, first: i32, last: i32): i32 {
  if (last - first < 2) return last;
  if (staysBetween(block, first, first + 1)) return first + 1;
  // Indexing ever longer beginnings keeps the work in proportion to the answer, however tangled the rest is.
  let checked = first + 1;
  for (let reach = 8; ; reach *= 4) {
    const end = last - first <= 2 * reach ? last : first + reach;
    const mark = markScratch();
    checked = firstContact(block, first, checked, end);
    releaseScratch(mark);
    if (checked < end || end == last) break;
  }
  return checked;
}

/** For each instant, the last one before it with the same value, or -1. */
function previousVisits(block: Block): Ints {
  const order = instantsByValue(block);
  const visits = List.sized<i32>(block.count);
  for (let i = 0; i < block.count; i++) {
    visits[order[i]] = i > 0 && sameValues(block, order[i - 1], block, order[i]) ? order[i - 1] : -1;
  }
  return visits;
}

/** Cuts each sequence into simple pieces, and adds them to `pieces`. Without that list, stops at the first cut. */
function cutWhereNotSimple(block: Block, pieces: Blocks | null): bool {
  const visits = block.isLinear ? new List<i32>(0) : previousVisits(block);
  let simple = true;
  for (let sequence = 0; sequence < (block.isDiscrete ? 1 : block.sequenceCount); sequence++) {
    const last = block.isDiscrete ? block.count - 1 : block.last(sequence);
    const upperInc = block.upperInc(sequence);
    let first = block.first(sequence);
    for (let lowerInc = block.lowerInc(sequence), isLast = false; !isLast; lowerInc = true) {
      let cut = first + 1;
      if (block.isLinear) cut = endOfSimpleLine(block, first, last);
      else while (cut <= last && visits[cut] < first) cut++;
      isLast = cut > last || (cut == last && (block.isLinear || !upperInc));
      if (!isLast) simple = false;
      if (pieces) {
        const end = isLast ? last + 1 : cut + <i32>!block.isDiscrete;
        const out = Builder.piecesOf(block, end - first);
        out.open(lowerInc);
        out.pushRun(block, first, end);
        out.close(isLast && upperInc);
        pieces.push(out.finish(min(block.subtype, Subtype.Sequence))!);
      } else if (!simple) return false;
      first = cut;
    }
  }
  return simple;
}

export function isSimple(block: Block): bool {
  return cutWhereNotSimple(block.isLinear ? block : normalized(block), null);
}

export function simplePieces(block: Block): Blocks {
  const pieces = new List<Block>();
  cutWhereNotSimple(block.isLinear ? block : normalized(block), pieces);
  return pieces;
}
