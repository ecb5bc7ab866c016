// Tools run in a thread with limits of its own, so that a call that takes too much memory or time ends only that.
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { TempointError } from '../../bindings/error.js';
import { MAX_ANSWER_LENGTH, tooLarge, tooLong } from './sizes.js';
import { TOOLS } from './tools.js';

const MAX_HEAP_MB = 512;
const MAX_SECONDS = 60;
const ROLE = 'tempoint-mcp-tools';

/** The JSON of a result, or what went wrong. */
export interface Answer {
  text: string;
  isError: boolean;
}

function failure(error: unknown): Answer {
  return {
    isError: true,
    text: error instanceof TempointError ? `${error.code}: ${error.message}` : `INTERNAL: ${String(error)}`,
  };
}

function answer(tool: string, input: unknown): Answer {
  try {
    const text = JSON.stringify(TOOLS[tool].run(input as never));
    if (text.length > MAX_ANSWER_LENGTH) throw tooLong(String(text.length));
    return { text, isError: false };
  } catch (error) {
    return failure(error);
  }
}

// The thread loads this very file.
if (workerData === ROLE) parentPort?.on('message', ([tool, input]) => parentPort?.postMessage(answer(tool, input)));

let worker: Worker | undefined;

function answerInThread(tool: string, input: unknown): Promise<Answer> {
  const thread = (worker ??= new Worker(new URL(import.meta.url), {
    workerData: ROLE,
    resourceLimits: { maxOldGenerationSizeMb: MAX_HEAP_MB },
  }));
  return new Promise((resolve) => {
    const finish = (result: Answer): void => {
      clearTimeout(timer);
      // An idle thread must not keep the process alive.
      thread.off('message', finish).off('error', onError).unref();
      resolve(result);
    };
    const stop = (error: unknown): void => {
      worker = undefined;
      finish(failure(error));
      void thread.on('error', () => {}).terminate();
    };
    const onError = (error: Error & { code?: string }): void =>
      stop(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? tooLarge(`The call needs more than ${MAX_HEAP_MB} MB`) : error);
    const timer = setTimeout(() => stop(tooLarge(`The call takes more than ${MAX_SECONDS} s`)), 1000 * MAX_SECONDS);
    thread.on('message', finish).on('error', onError).postMessage([tool, input]);
  });
}

let queue: Promise<unknown> = Promise.resolve();

/** Runs a tool after those that were asked for before. */
export function runTool(tool: string, input: unknown): Promise<Answer> {
  const result = queue.then(() => answerInThread(tool, input));
  queue = result.catch(() => {});
  return result;
}
