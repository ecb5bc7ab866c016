// An IPC file is read by its footer: some writers give it no other schema, and others one that is no message.
import { damaged } from '../../bindings/parquet.js';
import { checkedLater } from '../files/columnar/faults.js';
import { chunksOfRange, type RangeSource, readRange } from '../files/input/chunks.js';
import { latin1 } from '../files/input/text.js';
import { FlatTable } from './flatbuffer.js';

/** The length of the footer, and the file's mark. */
const TAIL_BYTES = 10;

/** The schema, and the messages as a stream that has none. */
export function openFile(file: RangeSource): Promise<{ schema: FlatTable; chunks: AsyncIterable<Uint8Array> }> {
  return checkedLater('The Arrow footer', async () => {
    const end = file.byteLength - TAIL_BYTES;
    const tail = new Uint8Array(await readRange(file, end, file.byteLength));
    if (latin1(tail.subarray(4)) !== 'ARROW1') throw damaged('it does not end as an Arrow file does');
    const bytes = await readRange(file, end - new DataView(tail.buffer).getInt32(0, true), end);
    const footer = new FlatTable(new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
    // Each dictionary and each batch has its place, the length of its header in four bytes of eight, and that of its body.
    const [schema, blocks] = [footer.table(1), [...footer.longs(2, 3), ...footer.longs(3, 3)]];
    const lengthAt = (k: number): number => (blocks[k + 1] % 2 ** 32) + blocks[k + 2];
    let total = 0;
    for (let k = 0; k < blocks.length; k += 3) total += Math.abs(lengthAt(k));
    if (schema === undefined || total > end) throw damaged('it does not fit the file');
    async function* chunks(): AsyncGenerator<Uint8Array> {
      for (let k = 0; k < blocks.length; k += 3) yield* chunksOfRange(file, blocks[k], blocks[k] + lengthAt(k));
      yield new Uint8Array(4);
    }
    return { schema, chunks: chunks() };
  });
}
