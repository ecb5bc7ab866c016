// The program of a worker thread: it takes part in each stage that it is in time for.
import { parentPort, workerData } from 'node:worker_threads';
import { configure } from '../../bindings/cache.js';
import { failureOf, Gate, type Order, type Reply } from './pool.js';
import { STAGES } from './stages.js';
import { type Setup, Thread } from './thread.js';

const { setup, thread: number } = workerData as { setup: Setup; thread: number };
configure({ cacheBytes: setup.budget.cacheBytes });
const thread = new Thread(setup, number);

async function obey({ stage, context }: Order): Promise<Reply> {
  try {
    return { result: await STAGES[stage as keyof typeof STAGES](thread, context as never) };
  } catch (error) {
    return { failure: failureOf(error) };
  }
}

parentPort?.on('message', async (order: Order) => {
  if (Atomics.compareExchange(order.gates, number, Gate.Open, Gate.Entered) === Gate.Open)
    parentPort?.postMessage(await obey(order));
});
