// Movement analysis takes a path or a whole track, and gives back the same kind.
import type { Block } from '../../../bindings/block.js';
import { expected } from '../../../bindings/error.js';
import { BaseType } from '../../../bindings/layout.js';
import { blockIn, blockOf } from '../../temporal/operations/operand.js';
import { partOf } from '../../temporal/operations/dictionaries.js';
import { wrapMeasure, wrapPoint } from '../../temporal/registry.js';
import { checkLinear } from '../../temporal/operations/create.js';
import { checkedTrack, type Measure, measureNamed, type Path, type Track } from '../track.js';

/** What movement analysis works on: a moving point, or a track, whose measures are then kept in step with it. */
export type Movement = Path | Track;

/** @internal A checked argument. */
export class Subject<T extends Movement> {
  readonly path: Path;
  readonly block: Block;
  readonly measures: [name: string, measure: Measure][];
  private readonly track: Track | null;

  constructor(movement: T) {
    const isPath = blockIn(movement) !== null;
    if (!isPath && (movement as Track | null)?.path === undefined)
      throw expected('a moving point or a track', movement);
    this.track = isPath ? null : { ...(movement as Track), ...checkedTrack(movement as Track) };
    this.path = this.track?.path ?? (movement as Path);
    this.block = blockOf(this.path, BaseType.GeogPoint, BaseType.GeomPoint);
    this.measures = Object.entries(this.track?.measures ?? {});
  }

  /** One fix passes, however it is connected. */
  checkLinear(what: string): void {
    if (this.block.count > 1) checkLinear(this.block, what);
  }

  measure(name: unknown): Measure {
    return measureNamed(this.track?.measures ?? {}, name);
  }

  /** The same kind of thing with another path. A measure for which `change` gives nothing is left out. */
  with(path: Block, change: (measure: Block, index: number) => Block | null | undefined): T {
    if (this.track === null) return wrapPoint(path) as T;
    const measures = this.measures.flatMap(([name, measure], index) => {
      const block = change(measure.block, index);
      return block ? [[name, wrapMeasure(partOf(measure.block, block))]] : [];
    });
    return { ...this.track, path: wrapPoint(path), measures: Object.fromEntries(measures) } as T;
  }
}
