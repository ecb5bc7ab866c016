import { writeTemporalText } from '../../formats/text.js';
import { TemporalEditing } from './editing.js';

/** A temporal value in other formats. */
export abstract class TemporalFormats<Value, Self> extends TemporalEditing<Value, Self> {
  /** MobilityDB's text, with the SRID of points. */
  toString(): string {
    return writeTemporalText(this.block, { srid: true });
  }
}
