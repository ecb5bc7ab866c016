import { valueIn } from '../base/columns';
import { Block } from '../block/block';
import { HEADER_BYTES } from '../layout';
import { ENTRY_BYTES, EntryField, EntryTime } from './layout';

/** An entry of a pack's table. It says enough to look up most times without a look at the block's header. */
@unmanaged
class Entry {
  @inline field(field: EntryField): i32 {
    return load<i32>(changetype<usize>(this) + (field << 2));
  }

  @inline time(field: EntryTime): f64 {
    return valueIn(changetype<usize>(this), field);
  }

  /** Where a time would be among evenly spaced instants, or -1 outside of them. */
  @inline guess(time: f64): i32 {
    const start = this.time(EntryTime.Start);
    const end = this.time(EntryTime.End);
    if (time < start || time > end) return -1;
    return <i32>(((time - start) / (end - start + 1)) * <f64>(this.field(EntryField.Count) - 1));
  }
}

/** What many tracks do in one stretch of time, side by side in one buffer. */
@unmanaged
export class TrackPack {
  byteLength: u32;
  count: i32;

  @inline entry(index: i32): Entry {
    return changetype<Entry>(changetype<usize>(this) + <usize>(index + 1) * ENTRY_BYTES);
  }

  @inline timesOf(entry: Entry): usize {
    return changetype<usize>(this) + <usize>entry.field(EntryField.Offset) + HEADER_BYTES;
  }

  @inline blockOf(entry: Entry): Block {
    return changetype<Block>(this.timesOf(entry) - HEADER_BYTES);
  }
}
