import { expect, test } from 'vitest';
import { WARNINGS_HEADER } from '#core/report/formats.ts';
import { readMarkup, texts } from '#test/core/report/readers.ts';
import { exampleFile } from '#test/support/cli.ts';
import { startService } from '#test/support/service.ts';

const spec = {
  model: 'bvar',
  series: ['growth', 'infl'],
  lags: 1,
  sampler: { chains: 2, warmup: 100, draws: 200, seed: 77 },
  analyses: [{ kind: 'forecast' }],
};

async function withRun() {
  const app = startService();
  const { id: dataset } = await app.upload('/datasets', exampleFile('us-macro.csv'));
  const { id: model } = await app.call('POST', '/models', { name: 'Baseline', dataset, spec });
  async function runWith(changes) {
    await app.call('PUT', `/models/${model}`, { dataset, spec: { ...spec, ...changes } });
    const { run } = await app.call('POST', `/models/${model}/run`);
    await app.ended(run);
    return run;
  }
  const download = (path, body) =>
    app.service(
      new Request(`http://lagwise/api/reports${path}/export`, {
        method: 'POST',
        body: JSON.stringify(body),
        headers: { 'Content-Type': 'application/json' },
      }),
    );
  async function exported(id) {
    const response = await download(`/${id}`, { format: 'html' });
    const page = readMarkup(await response.text(), 'text/html');
    return {
      page,
      words: texts(page, 'p').join('\n'),
      warnings: JSON.parse(decodeURIComponent(response.headers.get(WARNINGS_HEADER)!)),
    };
  }
  const item = (key, page, view, rest = {}) => ({
    kind: 'view',
    key,
    label: key,
    source: { model, page, view, choices: {}, ...rest },
  });
  return {
    ...app,
    runWith,
    download,
    exported,
    item,
    run: await runWith({ sample: { from: '1985-Q1', to: '2000-Q4' } }),
  };
}

test('a default report gives the verdict, data, results, methods and seed, and follows its model', async () => {
  const { call, run, runWith, exported, bench } = await withRun();
  const { id } = await call('POST', '/reports/default', { run });
  const first = await exported(id);
  const headings = texts(first.page, 'h2');
  expect([...headings.slice(0, 3), ...headings.slice(-3)]).toEqual([
    'Summary',
    'Data',
    'Forecast',
    'Diagnostics',
    'Methods',
    'Reproducing these results',
  ]);
  expect(first.words).toContain(bench.project.runs.get(run).convergence!.reasons[0]);
  expect(first.words).toContain('The sample is 1985-Q1 to 2000-Q4');
  expect(first.words).toMatch(/Lagwise \d+\.\d+\.\d+ with seed 77/);

  await runWith({ sample: { from: '1985-Q1', to: '2005-Q4' } });
  const { path } = bench.project.ref;
  await call('POST', '/project/close');
  await call('POST', '/project/open', { path });
  expect(await exported(id)).toMatchObject({
    words: expect.stringContaining('1985-Q1 to 2005-Q4'),
    warnings: [],
  });

  const earlier = await call('POST', '/reports/default', { run });
  expect((await exported(earlier.id)).words).toContain('1985-Q1 to 2000-Q4');
});

test('a view that is lost is said to be missing, and nothing takes its place', async () => {
  const { call, run, runWith, exported, item } = await withRun();
  const items = [
    item('Forecast', 'analysis:forecast', 'fans'),
    item('Trace', 'parameter', 'draws', { choices: { name: 'coef[infl,const]' } }),
    { ...item('Pinned', 'record', 'series', { run }), title: 'Inputs', annotation: 'As first run.' },
  ];
  const { id } = await call('POST', '/reports', { name: 'Board', items });
  const before = await exported(id);
  expect(before.warnings).toEqual([]);
  expect(texts(before.page, 'h2')).toEqual(['Sources']);
  expect(before.words).toContain('Verdict on its chains');

  await runWith({ series: ['growth', 'unemp'], analyses: [] });
  const after = await exported(id);
  expect(after.warnings).toEqual([
    expect.stringContaining('“Forecast” is missing'),
    expect.stringContaining('does not offer coef[infl,const]'),
  ]);
  expect(texts(after.page, 'figcaption')).toEqual(['Table 1. Inputs']);
  expect(texts(after.page, 'td')).toContain('infl');
  expect(after.words).toContain('As first run.');

  await call('DELETE', `/items/runs/${run}`);
  expect((await exported(id)).warnings[2]).toContain(`Run ${run} has been deleted`);
});

test('bad items are refused, and the report is unchanged', async () => {
  const { call, item, download, run } = await withRun();
  const items = [item('a', 'record', 'series')];
  const { id } = await call('POST', '/reports', { name: 'Board', items });
  await expect(call('PUT', `/reports/${id}/items`, { items: [...items, ...items] })).rejects.toThrow(
    'same key',
  );
  await expect(
    call('PUT', `/reports/${id}/items`, { items: [{ kind: 'copy', key: 'b', view: 3 }] }),
  ).rejects.toMatchObject({ status: 422 });
  expect((await call('GET', `/reports/${id}`)).items).toEqual(items);
  expect((await (await download('/draws', { run })).text()).trimEnd().split('\n')).toHaveLength(401);
});
