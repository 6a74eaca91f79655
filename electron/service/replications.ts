import type { Replication } from '#core/lab/replication.ts';
import { countFrom } from '#core/results/quantities.ts';
import type { Pool } from './pool.ts';
import { measureProgress, type Watch } from './progress.ts';
import type { SimulationInput } from './tasks/simulations.ts';

interface Order extends SimulationInput {
  /** So many are there already. */
  done: number;
  count: number;
  keep(replication: Replication, index: number): void;
}

/**
 * Fits replications side by side until there are `count`, or it is stopped. They are kept strictly in order, so
 * that a stopped study is a shorter one, and does not favour the data sets that are quick to fit.
 */
export async function runReplications(
  pool: Pool,
  { done, count, keep, ...input }: Order,
  watch: Watch,
): Promise<void> {
  const progress = measureProgress('Simulating and fitting', count, done);
  const early = new Map<number, Replication>();
  let next = done;
  watch.report(count > 1 ? progress(done) : { stage: 'Fitting' });
  try {
    await pool.each(countFrom(done, count - 1), async (index) => {
      early.set(index, await pool.run('runReplication', { ...input, index }, watch.signal));
      for (let ready = early.get(next); ready; ready = early.get(next)) {
        keep(ready, next);
        early.delete(next++);
      }
      watch.report(progress(next + early.size));
    });
  } catch (error) {
    if (!watch.signal.aborted) throw error;
  }
}
