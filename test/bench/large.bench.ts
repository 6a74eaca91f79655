// Large jobs at their default settings, through the real pool and project file.
import { exampleOf, generated, seriesNamed, shipped, type Job } from './support/data.ts';
import { inScratchFolder } from './support/measure.ts';
import { runRow } from './support/run-row.ts';
import { printTable, type Row } from './support/table.ts';
import { measureRun } from './support/whole-run.ts';

const bvar = exampleOf('bvar');
const jobs: Record<string, Job> = {
  'panel: 189 units, 4 series, 34 years': {
    file: generated(seriesNamed(4), 34, 189),
    spec: { model: 'panel', series: seriesNamed(4), analyses: [{ kind: 'forecast' }] },
  },
  'tvp: 6 series, 2 lags, 200 quarters': {
    file: shipped('us-macro.csv'),
    spec: {
      model: 'tvp',
      series: ['growth', 'lcons', 'linv', 'infl', 'unemp', 'tbilrate'],
      lags: 2,
      analyses: [{ kind: 'forecast' }, { kind: 'irf' }],
    },
  },
  'bvar: a backtest from 40 origins': { ...bvar, spec: { ...bvar.spec, analyses: [{ kind: 'backtest' }] } },
};

const rows: Row[] = [];
for (const [name, job] of Object.entries(jobs))
  rows.push({
    Run: name,
    ...(await inScratchFolder(async (folder) => runRow(await measureRun(job, folder)))),
  });
printTable(rows);
