import { Block, Blocks } from '../block/block';
import { Floats, Ints, List, Micros } from './list';

/** What a kernel returns when one value or one list is not enough. The kernel says what the items mean. */
@unmanaged
export class Results {
  blocks: Blocks = new List<Block>();
  floats: Floats = new List<f64>();
  times: Micros = new List<i64>();
  ints: Ints = new List<i32>();
}
