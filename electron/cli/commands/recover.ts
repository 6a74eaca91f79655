import { comparisonTable } from '#core/lab/fit-views.ts';
import { recoveryFindings } from '#core/lab/performance.ts';
import type { Replication } from '#core/lab/replication.ts';
import { performanceTable } from '#core/lab/study-views.ts';
import { counted } from '#core/diagnostics/wording.ts';
import { seeded } from '#core/simulation/fields.ts';
import { givenData } from '#electron/service/data-ref.ts';
import { Pool } from '#electron/service/pool.ts';
import { runReplications } from '#electron/service/replications.ts';
import type { SimulationInput } from '#electron/service/tasks/simulations.ts';
import { readData, readSpec } from '../inputs.ts';
import { printOutput, printViews, printWarnings, secondsSoFar } from '../print.ts';
import { ProgressBar } from '../progress-bar.ts';
import { interruptedExitCode, onInterrupt } from '../running.ts';

interface Options {
  spec: string;
  replications?: number;
  threads?: number;
  json?: boolean;
}

/** Ctrl+C leaves the replications that have finished. */
async function study(
  input: SimulationInput,
  { replications: count = 1, threads }: Options,
): Promise<Replication[]> {
  const pool = new Pool(threads, 1);
  const stopper = new AbortController();
  const bar = new ProgressBar();
  const made: Replication[] = [];
  try {
    await pool.run('checkRecovery', { ...input, count });
    const stopListening = onInterrupt(() => stopper.abort());
    const order = {
      ...input,
      count,
      done: 0,
      keep: (replication: Replication) => void made.push(replication),
    };
    await runReplications(pool, order, {
      signal: stopper.signal,
      report: (progress) => bar.show(progress),
    }).finally(stopListening);
  } finally {
    bar.clear();
    await pool.close();
  }
  if (stopper.signal.aborted) process.exitCode = interruptedExitCode;
  return made;
}

export async function recover(path: string | undefined, options: Options): Promise<void> {
  const spec = seeded(readSpec(options.spec));
  const data = givenData(path === undefined ? [] : readData(path, spec));
  const started = secondsSoFar();
  const made = await study({ data, spec }, options);
  if (made.length === 0) return;
  const { quantities, warnings } = recoveryFindings(made);
  const total = secondsSoFar();
  if (options.json)
    return printOutput({ quantities, warnings, seconds: { sampling: total - started, total } }, true);
  printWarnings(warnings);
  printViews([made.length > 1 ? performanceTable(made) : comparisonTable(made[0])]);
  console.log(
    `\n${counted(made.length, 'replication')} from seed ${made[0].seed}. Took ${total.toFixed(2)} s.`,
  );
}
