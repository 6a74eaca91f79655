// Four chains on two threads against one. Threads take turns, so that a change in the machine's load hits both.
import { median } from '#core/diagnostics/statistics.ts';
import { examples } from './support/data.ts';
import { inScratchFolder, repeat } from './support/measure.ts';
import { duration, printTable, ratio, type Row } from './support/table.ts';
import { measureRun } from './support/whole-run.ts';

/** Long enough that compiling the sampler, which each thread does for itself, is a small part. */
const samplers = { bvar: { thin: 1500 }, tvp: { thin: 4 }, 'poisson-var': { thin: 15 } };

const rows: Row[] = [];
for (const [family, sampler] of Object.entries(samplers)) {
  const { file, spec } = examples.find((example) => example.family === family)!;
  const job = { file, spec: { ...spec, sampler, analyses: [] } };
  const time = async (threads: number) =>
    (await inScratchFolder((folder) => measureRun(job, folder, threads))).sampling.seconds;
  const pairs = await repeat(3, async () => [await time(1), await time(2)]);
  rows.push({
    Example: `${family}, thinned by ${sampler.thin}`,
    'One thread': duration(median(pairs.map(([one]) => one))),
    'Two threads': duration(median(pairs.map(([, two]) => two))),
    Gain: ratio(median(pairs.map(([one, two]) => one / two))),
  });
}
printTable(rows);
