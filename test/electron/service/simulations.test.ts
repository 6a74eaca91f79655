import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { exampleFile, lagwise, specFile } from '#test/support/cli.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { startService } from '#test/support/service.ts';

const spec = {
  model: 'ptsr',
  series: ['Y'],
  length: 200,
  parameters: { alpha: 0.8, phi: [0.6], varphi: 12 },
};

it('stops a study, goes on with it, and gives what the command gives', async () => {
  const { call, until, folder } = startService();
  await call('POST', '/project/new', { name: 'Lab' });
  const added = await call('POST', '/simulations', {
    name: 'One',
    dataset: null,
    spec: { ...spec, seed: null },
  });
  expect(added.spec.seed).toBeTypeOf('number');
  const path = `/simulations/${added.id}`;
  const idle = async () => (await until(({ jobs }) => jobs.length === 0)).project.simulations[0];

  await call('POST', `${path}/recovery`, { replications: 10_000 });
  await until(({ project }) => project.simulations[0].replications >= 2);
  await call('POST', '/jobs/stop', { key: `recovery:${added.id}` });
  const stopped = await idle();
  expect(stopped.replications).toBeLessThan(10_000);
  const count = stopped.replications + 3;
  await call('POST', `${path}/recovery`, { replications: count });
  expect(await idle()).toMatchObject({ replications: count, outOfDate: false });

  const { views } = await call('POST', `${path}/recovery/page`, {});
  const [name, , bias] = views.find(({ id }) => id === 'performance').rows[0].cells;
  const asked = ['--spec', specFile(folder, added.spec), '--replications', String(count), '--threads', '1'];
  expect(lagwise('recover', ...asked, '--json').json.quantities[`bias.${name}`].value).toBe(bias);

  await call('PUT', path, { dataset: null, spec: { ...added.spec, length: 100 } });
  expect(await idle()).toMatchObject({ replications: count, outOfDate: true });
  await call('POST', `${path}/recovery`, { replications: 10_000 });
  await call('DELETE', `/items/simulations/${added.id}`);
  expect(await call('GET', '/overview')).toMatchObject({ jobs: [], project: { simulations: [] } });
});

it('simulates from a stored run as the command does from a new fit', async () => {
  const { call, upload, ended, service, folder } = startService();
  const data = exampleFile('us-macro.csv');
  const { id: dataset } = await upload('/datasets', data);
  const model = { model: 'msbvar', series: ['growth'], lags: 1, sampler: { warmup: 50, draws: 50 } };
  const { id } = await call('POST', '/models', { name: 'Regimes', dataset, spec: model });
  const { run } = await call('POST', `/models/${id}/run`);
  await ended(run);
  const simulation = await call('POST', '/simulations/from-run', { run });
  const request = {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: '{"format":"csv"}',
  };
  const answer = await service(
    new Request(`http://lagwise/api/simulations/${simulation.id}/export`, request),
  );

  const out = join(folder, 'paths.csv');
  lagwise('simulate', data, '--spec', specFile(folder, simulation.spec), '--out', out);
  expect(await answer.text()).toBe(readFileSync(out, 'utf8'));
});

it('picks the format of --out by its extension', () => {
  const folder = scratchFolder();
  const simulate = (name) =>
    lagwise('simulate', '--spec', specFile(folder, spec), '--out', join(folder, name));
  simulate('made.xlsx');
  expect(readFileSync(join(folder, 'made.xlsx')).subarray(0, 2).toString()).toBe('PK');
  expect(simulate('made.pdf')).toMatchObject({ status: 2, stderr: expect.stringContaining('.csv, .xlsx') });
});
