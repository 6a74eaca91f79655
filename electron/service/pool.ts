import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import type { Piscina } from 'piscina';
import { InputError } from '#core/errors.ts';
import { hasCode, StorageError } from '#db/storage-errors.ts';
import { shippedFile } from './shipped.ts';
import type { Reply, TaskInput, TaskName, TaskOutput } from './tasks/index.ts';

const workerFile = shippedFile('worker.js');

// Loaded from beside the worker: in a packed application, piscina's own thread script must lie outside the archive too.
const Threads = createRequire(workerFile)('piscina') as typeof Piscina;

function explainDeath(error: Error): never {
  if (!hasCode(error, /^ERR_WORKER_/) && !error.message.startsWith('worker exited')) throw error;
  throw new StorageError(
    'A worker thread ended unexpectedly, most likely for lack of memory. What was saved is safe. ' +
      'Close other programs and try again, or ask for less.',
  );
}

/** Worker threads that run the functions of `tasks/`. */
export class Pool {
  readonly size: number;
  private readonly ready: number;
  private piscina: Piscina | undefined;
  private closed = false;

  /** `ready` threads start with the first task, or at `start`; the rest when there is work for them. */
  constructor(size = availableParallelism(), ready = size) {
    this.size = size;
    this.ready = ready;
  }

  start(): Piscina {
    if (this.closed) throw new Error('The pool has been closed.');
    // The task of a worker that dies is rejected, and the worker replaced; an idle one is just replaced.
    return (this.piscina ??= new Threads({
      filename: workerFile,
      minThreads: this.ready,
      maxThreads: this.size,
      idleTimeout: 60_000,
      recordTiming: false,
    }).on('error', () => undefined));
  }

  /** An abort ends the worker that is running the task. */
  async run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    signal?: AbortSignal,
  ): Promise<TaskOutput<Name>> {
    const reply = (await this.start().run({ name, input }, { signal }).catch(explainDeath)) as Reply;
    if ('output' in reply) return reply.output as TaskOutput<Name>;
    const { message, field, ofStorage } = reply.refusal;
    throw ofStorage ? new StorageError(message) : new InputError(message, field);
  }

  /** Works through `items` a few at a time, so that a long list does not keep other jobs off the pool. */
  async each<Item, Result>(items: readonly Item[], work: (item: Item) => Promise<Result>): Promise<Result[]> {
    const results: Result[] = [];
    let next = 0;
    await together(this.size, async (_, failed) => {
      while (next < items.length && !failed.aborted) {
        const index = next++;
        results[index] = await work(items[index]);
      }
    });
    return results;
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.piscina?.destroy();
  }
}

/** Runs `count` loops side by side. If one fails the rest are told, and have ended by the time this throws. */
export async function together(
  count: number,
  loop: (index: number, failed: AbortSignal) => Promise<void>,
): Promise<void> {
  const failure = new AbortController();
  await Promise.all(
    Array.from({ length: count }, (_, index) =>
      loop(index, failure.signal).catch((error: unknown) => failure.abort(error)),
    ),
  );
  failure.signal.throwIfAborted();
}
