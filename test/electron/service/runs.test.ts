import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { storedFrontPage, storeFrontPage } from '#electron/service/front-page.ts';
import { runRef } from '#electron/service/pipeline.ts';
import { runOutput } from '#electron/service/use-cases/output.ts';
import { saveProjectAs } from '#electron/service/use-cases/projects.ts';
import { exampleFile } from '#test/support/cli.ts';
import { startService } from '#test/support/service.ts';

const spec = {
  model: 'bvar',
  series: ['growth', 'infl'],
  lags: 1,
  sampler: { chains: 2, warmup: 100, draws: 200 },
};

async function withData() {
  const app = startService();
  const { id: dataset } = await app.upload('/datasets', exampleFile('us-macro.csv'));
  async function start(changes = {}) {
    const { id: model } = await app.call('POST', '/models', {
      name: 'Baseline',
      dataset,
      spec: { ...spec, ...changes },
    });
    return { model, ...(await app.call('POST', `/models/${model}/run`)) };
  }
  return { ...app, dataset, start, quantities: (run) => runOutput(app.bench.project, run).quantities };
}

test('a run is there after reopening, and an edit marks it as out of date', async () => {
  const { call, start, ended, dataset, bench } = await withData();
  const { run, model } = await start();
  expect(await ended(run)).toMatchObject({ status: 'done', outOfDate: null });
  const summary = await call('POST', `/runs/${run}/page`, { page: 'summary' });

  const { path } = bench.project.ref;
  await call('POST', '/project/close');
  expect((await call('GET', '/overview')).recent).toEqual([path]);
  await call('POST', '/project/open', { path });
  expect(await call('POST', `/runs/${run}/page`, { page: 'summary' })).toEqual(summary);

  await call('PUT', `/models/${model}`, { dataset, spec: { ...spec, lags: 2 } });
  expect((await ended(run)).outOfDate).toBe('spec');
});

test('a run’s front page is stored, and holds only for that run as it is, in that file', async () => {
  const { call, start, ended, bench } = await withData();
  const { run } = await start();
  await ended(run);
  const built = () => bench.foreground.run('buildFrontPage', runRef(bench.project, run));
  const served = async () => ({
    tabs: await call('GET', `/runs/${run}/pages`),
    first: await call('POST', `/runs/${run}/page`, { page: 'summary' }),
  });
  const asJson = (value) => JSON.parse(JSON.stringify(value));
  const before = storedFrontPage(bench.project, run);
  expect(before).toEqual(asJson(await built()));

  await call('PUT', `/runs/${run}/analyses`, { analyses: [{ kind: 'forecast' }] });
  expect(storedFrontPage(bench.project, run)).not.toEqual(before);
  await ended(run);
  expect(storedFrontPage(bench.project, run)).toEqual(asJson(await built()));

  const planted = { tabs: [{ id: 'summary' }], first: { views: [] } };
  storeFrontPage(bench.project, run, planted);
  expect(await served()).toEqual(planted);
  await saveProjectAs(bench, 'A copy', false);
  expect(await served()).toEqual(asJson(await built()));
});

test('a stopped run resumes to the draws of an unbroken one', async () => {
  const { call, start, until, ended, quantities } = await withData();
  const long = { sampler: { chains: 3, warmup: 100, draws: 300, thin: 4000 } };
  const { run } = await start(long);
  await until(({ jobs }) => jobs[0]?.traces);
  await call('POST', '/jobs/stop', { key: `run:${run}` });
  expect(await ended(run)).toMatchObject({ status: 'stopped', hasResults: false });

  await call('POST', `/runs/${run}/resume`);
  const unbroken = await start(long);
  await ended(run);
  await ended(unbroken.run);
  expect(quantities(run)).toEqual(quantities(unbroken.run));
});

test('running longer gives what a longer run would have, analyses included', async () => {
  const { call, start, ended, quantities } = await withData();
  const analyses = [{ kind: 'forecast', horizon: 2 }];
  const { run } = await start({ analyses });
  await ended(run);
  await call('POST', `/runs/${run}/extend`, { factor: 3 });
  expect((await ended(run)).convergence.draws).toBe(600);
  const longer = await start({ analyses, sampler: { ...spec.sampler, draws: 600 } });
  await ended(longer.run);
  expect(quantities(run)).toEqual(quantities(longer.run));
});

test('an analysis is added to a stored run without sampling again', async () => {
  const { call, start, ended, quantities } = await withData();
  const { run } = await start();
  const before = await ended(run);
  await expect(
    call('PUT', `/runs/${run}/analyses`, { analyses: [{ kind: 'forecast', horizon: 0 }] }),
  ).rejects.toMatchObject({
    field: 'analyses[0].horizon',
  });
  await call('PUT', `/runs/${run}/analyses`, { analyses: [{ kind: 'forecast', horizon: 3 }] });
  const after = await ended(run);
  expect(after).toMatchObject({ outOfDate: null, seconds: { sampling: before.seconds.sampling } });
  expect(quantities(run).has('forecast[infl,3]')).toBe(true);
  expect((await call('GET', `/runs/${run}/pages`)).map(({ id }) => id)).toContain('analysis:forecast');
});

test('a bad spec is refused at its field, and no run is recorded', async () => {
  const { call, start } = await withData();
  await expect(start({ lags: 119 })).rejects.toMatchObject({ status: 422, field: 'lags' });
  expect((await call('GET', '/overview')).project.runs).toEqual([]);
});

test('a file that cannot be read makes no project', async () => {
  const { upload, folder } = startService();
  await expect(upload('/draws', exampleFile('CREDITS.md'))).rejects.toMatchObject({ status: 422 });
  expect(readdirSync(folder)).toEqual([]);
});
