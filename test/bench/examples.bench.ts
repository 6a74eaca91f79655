// Each family's worked example at its default settings, through the real pool and project file.
import { examples } from './support/data.ts';
import { inScratchFolder } from './support/measure.ts';
import { runRow } from './support/run-row.ts';
import { duration, figure, printTable, type Row } from './support/table.ts';
import { effectiveRates, measureRun, type MeasuredRun } from './support/whole-run.ts';

function samplerRow({ sizes, sampling, storing, summaries, settings }: MeasuredRun): Row {
  const { typical, worst } = effectiveRates(sizes, sampling.seconds);
  return {
    Draws: `${settings.chains} × ${figure(settings.draws)}`,
    'Effective draws a second': figure(typical),
    'Worst parameter': figure(worst),
    'Storing and summaries': duration(storing + summaries.seconds),
    'Their target': duration(Math.max(1, sampling.seconds)),
  };
}

const phases: Row[] = [];
const samplers: Row[] = [];
for (const { family, hasChains, ...job } of examples) {
  await inScratchFolder(async (folder) => {
    const run = await measureRun(job, folder);
    phases.push({ Example: family, ...(await runRow(run)) });
    if (hasChains) samplers.push({ Example: family, ...samplerRow(run) });
  });
}
printTable(phases);
printTable(samplers);
