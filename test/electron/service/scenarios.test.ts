import { expect, test } from 'vitest';
import { quantileOf } from '#core/analyses/fans/spread.ts';
import { runOutput } from '#electron/service/use-cases/output.ts';
import { exampleFile } from '#test/support/cli.ts';
import { startService } from '#test/support/service.ts';

test('a preview follows each edit, changes nothing, and on all draws is what saving gives', async () => {
  const { call, upload, ended, bench } = startService();
  const { id: dataset } = await upload('/datasets', exampleFile('us-macro.csv'));
  const spec = {
    model: 'bvar',
    series: ['infl', 'tbilrate'],
    prior: { lambda: 0.2 },
    sampler: { draws: 200 },
  };
  const { id: model } = await call('POST', '/models', { name: 'Baseline', dataset, spec });
  const { run } = await call('POST', `/models/${model}/run`);
  await ended(run);
  const held = (values, more = {}) => ({
    kind: 'scenario',
    name: 'Hike',
    paths: [{ series: 'tbilrate', values }],
    ...more,
  });
  const preview = (entry, quick = true) => call('POST', '/scenarios/preview', { run, entry, quick });
  const { revision } = await call('GET', '/overview');

  for (const [rate, horizon] of [
    [2, 8],
    [3, 8],
    [3, 2],
  ]) {
    const { fans, draws, rough } = await preview(held([rate], { horizon }));
    expect([quantileOf(fans[1].steps[0], 0.5), fans[1].steps.length, draws, rough]).toEqual([
      rate,
      horizon,
      500,
      true,
    ]);
  }
  await expect(preview(held([2], { driving: [] }))).rejects.toMatchObject({ status: 422, field: 'driving' });
  const full = await preview(held([2]), false);
  expect((await call('GET', '/overview')).revision).toBe(revision);

  await call('PUT', `/runs/${run}/analyses`, { analyses: [held([2])] });
  await ended(run);
  expect(runOutput(bench.project, run).quantities.get('Hike[infl,8]')!.q50).toBe(
    quantileOf(full.fans[0].steps[7], 0.5),
  );
});
