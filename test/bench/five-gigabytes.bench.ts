// A run with 5 GB of draws, and its opening. It needs that much room in the temporary folder.
import { fileSize } from '#core/views/format.ts';
import { generated, seriesNamed } from './support/data.ts';
import { inScratchFolder } from './support/measure.ts';
import { runRow } from './support/run-row.ts';
import { printTable } from './support/table.ts';
import { measureRun } from './support/whole-run.ts';

const series = seriesNamed(30);
const spec = {
  model: 'bvar',
  series,
  lags: 8,
  prior: { lambda: 0.2 },
  sampler: { draws: 22_000 },
  analyses: [{ kind: 'forecast' }],
};

await inScratchFolder(async (folder) => {
  const run = await measureRun({ file: generated(series, 300), spec }, folder);
  printTable([
    { Run: `bvar: 30 series, 8 lags, ${fileSize(run.drawBytes)} of draws`, ...(await runRow(run)) },
  ]);
});
