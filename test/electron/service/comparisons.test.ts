import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runOutput } from '#electron/service/use-cases/output.ts';
import { exampleFile, lagwise, specFile } from '#test/support/cli.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { startService } from '#test/support/service.ts';

const data = exampleFile('us-macro.csv');
const spec = {
  model: 'bvar',
  series: ['growth', 'infl'],
  lags: 1,
  sampler: { chains: 1, warmup: 50, draws: 200 },
};

test('a stopped backtest keeps its origins, and resumes to the scores of an unbroken one', async () => {
  const { call, upload, until, ended, bench } = startService();
  const { id: dataset } = await upload('/datasets', data);
  const long = { ...spec, analyses: [{ kind: 'backtest', from: '1994-Q3', horizon: 1 }] };
  const { id: model } = await call('POST', '/models', { name: 'Baseline', dataset, spec: long });
  const { run } = await call('POST', `/models/${model}/run`);
  await until(({ jobs }) => jobs[0]?.stage === 'Backtest' && jobs[0].fraction > 0);
  await call('POST', '/jobs/stop', { key: `run:${run}` });
  expect(await ended(run)).toMatchObject({ status: 'stopped', analyses: [] });
  expect(bench.project.analyses.trials(run, 'backtest').size).toBeGreaterThan(0);

  await call('POST', `/runs/${run}/resume`);
  const unbroken = await call('POST', `/models/${model}/run`);
  await ended(run);
  await ended(unbroken.run);
  const [resumed, whole] = [run, unbroken.run].map((id) => runOutput(bench.project, id).quantities);
  expect(resumed.get('backtest.origins')).toEqual({ value: 60 });
  expect(resumed).toEqual(whole);
});

test('the compare command refuses to rank runs on different rows until they are refitted', () => {
  const folder = scratchFolder();
  const project = join(folder, 'lags.lagwise');
  for (const lags of [1, 3])
    lagwise(
      'fit',
      data,
      '--spec',
      specFile(folder, { ...spec, lags }),
      '--project',
      project,
      '--name',
      `Lags ${lags}`,
      '--threads',
      '1',
    );
  const apart = lagwise('compare', project);
  expect(apart.stdout).toContain('“Lags 3” is not ranked with “Lags 1”');
  expect(apart.stderr).toContain('--refit');
  const { groups } = lagwise('compare', project, '--refit', '--threads', '1', '--json').json;
  expect(groups).toMatchObject([
    { runs: [3, 4], criteria: { looic: [{ difference: 0 }, { se: expect.any(Number) }] } },
  ]);
  expect(lagwise('compare', project, '1')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('two finished runs'),
  });
});

test('the find command prints its ranking and the pooled forecast', () => {
  const settings = specFile(scratchFolder(), { families: ['bvar'], sampler: spec.sampler });
  const { stdout } = lagwise(
    'find',
    data,
    '--series',
    'infl',
    '--from',
    '2008-Q3',
    '--spec',
    settings,
    '--threads',
    '1',
  );
  expect(stdout).toMatch(/Ranking by forecasts[^]*Random walk +1\.000[^]*infl +2010-Q3 +4/);
});
