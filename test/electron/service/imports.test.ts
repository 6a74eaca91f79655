import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { exampleFile } from '#test/support/cli.ts';
import { startService } from '#test/support/service.ts';

const lines = readFileSync(exampleFile('us-macro.csv'), 'utf8').trim().split('\n');

function stage(app, name, text) {
  const form = new FormData();
  form.set('files', new File([text], name));
  return app.call('POST', '/imports/files', form);
}

test('a preview stores nothing, and can be cancelled', async () => {
  const app = startService();
  const draft = { files: await stage(app, 'a.csv', lines.join('\n')), reading: {} };
  const body = JSON.stringify(draft);
  const init = {
    method: 'POST',
    body,
    headers: { 'Content-Type': 'application/json' },
    signal: AbortSignal.abort(),
  };
  const cancelled = await app.service(new Request('http://lagwise/api/imports/preview', init));
  expect((await cancelled.json()).message).toContain('cancelled');
  expect((await app.call('POST', '/imports/preview', draft)).table.description).toContain('19 series');
  await expect(
    app.call('POST', '/imports', { ...draft, reading: { transforms: { infl: 'log' } } }),
  ).rejects.toThrow('above 0');
  expect((await app.call('GET', '/overview')).project).toBeNull();
});

test('new data rerun each model that can be, and earlier runs keep their version', async () => {
  const app = startService();
  const reading = { transforms: { realgdp: 'growth' } };
  const old = { files: await stage(app, 'old.csv', lines.slice(0, -2).join('\n')), reading };
  const first = await app.call('POST', '/imports', old);
  const sampler = { chains: 1, warmup: 10, draws: 20 };
  const models = {
    open: { series: ['realgdp'] },
    toTheEnd: { series: ['realgdp'], sample: { to: '2009-Q1' } },
    heldOut: { series: ['realgdp'], sample: { to: '2000-Q4' } },
    lost: { series: ['unemp'] },
  };
  const runs = [];
  for (const [name, fields] of Object.entries(models)) {
    const spec = { model: 'bvar', lags: 1, sampler, ...fields };
    const { id } = await app.call('POST', '/models', { name, dataset: first.id, spec });
    runs.push(await app.ended((await app.call('POST', `/models/${id}/run`)).run));
  }

  const newer = {
    files: await stage(app, 'new.csv', lines.join('\n').replace('unemp', 'jobless')),
    reading,
    dataset: first.id,
  };
  const { changes } = await app.call('POST', '/imports/preview', newer);
  expect(changes[0].paragraphs[0]).toMatch(/^2 new periods.*no longer there: unemp/);
  const second = await app.call('POST', '/imports', newer);
  await app.call('DELETE', '/imports/files');
  expect((await app.call('POST', '/imports', newer)).version).toBe(second.version);

  const reruns = await app.call('POST', `/datasets/${first.id}/rerun`, { extendSamples: true });
  expect(reruns.map(({ endsIn, refusal }) => endsIn ?? refusal)).toEqual([
    undefined,
    undefined,
    '2000-Q4',
    expect.stringContaining('unemp'),
  ]);
  const fitted = async (run) => {
    const { status, version } = await app.ended(run);
    return [status, version, app.bench.project.runs.get(run).spec.sample.to];
  };
  expect(await fitted(reruns[0].run)).toEqual(['done', second.version, '2009-Q3']);
  expect(await fitted(reruns[1].run)).toEqual(['done', second.version, '2009-Q3']);
  expect(await fitted(reruns[2].run)).toEqual(['done', second.version, '2000-Q4']);
  expect(await fitted(runs[0].id)).toEqual(['done', first.version, '2009-Q1']);
});
