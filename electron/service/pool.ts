import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';
import { InputError } from '#core/errors.ts';
import { shippedFile } from './shipped.ts';
import type { Reply, TaskInput, TaskName, TaskOutput } from './tasks/index.ts';

/** Worker threads that run the functions of `tasks/`. */
export class Pool {
  readonly size: number;
  private readonly piscina: Piscina;

  /** `ready` threads start at once; the rest when there is work for them. */
  constructor(size = availableParallelism(), ready = size) {
    this.size = size;
    this.piscina = new Piscina({
      filename: shippedFile('worker.js'),
      minThreads: ready,
      maxThreads: size,
      idleTimeout: 60_000,
      recordTiming: false,
    });
    // The task of a worker that dies is rejected, and the worker replaced; an idle one is just replaced.
    this.piscina.on('error', () => undefined);
  }

  /** An abort ends the worker that is running the task. */
  async run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    signal?: AbortSignal,
  ): Promise<TaskOutput<Name>> {
    const reply = (await this.piscina.run({ name, input }, { signal })) as Reply;
    if ('refusal' in reply) throw new InputError(reply.refusal.message, reply.refusal.field);
    return reply.output as TaskOutput<Name>;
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

  close(): Promise<void> {
    return this.piscina.destroy();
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
