import { Block } from './block';

/** The last instant of the run that starts at `first`. A run is a sequence, or all the instants of a discrete block. */
export function endOfRun(block: Block, first: i32): i32 {
  return block.endOfSequence(first);
}
