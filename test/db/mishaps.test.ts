import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Project } from '#db/project.ts';
import { runOutput } from '#electron/service/use-cases/output.ts';
import { exampleFile, lagwise, program, specFile, startLagwise } from '#test/support/cli.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { startService } from '#test/support/service.ts';
import { drawsOf, expectIntact, finishedThings } from './stored.ts';

const data = exampleFile('us-macro.csv');
const spec = { model: 'bvar', series: ['growth', 'infl'], sampler: { chains: 2, warmup: 50, draws: 1000 } };

/** The service, with a project that has one finished run. */
async function withRun() {
  const app = startService();
  const { id: dataset } = await app.upload('/datasets', data);
  const { id: model } = await app.call('POST', '/models', { name: 'Baseline', dataset, spec });
  const start = async () => (await app.call('POST', `/models/${model}/run`)).run;
  await app.ended(await start());
  const expectResumes = async (run) => {
    await app.call('POST', `/runs/${run}/resume`);
    expect(await app.ended(run)).toMatchObject({ status: 'done', failure: null });
    expect(runOutput(app.bench.project, run).quantities).toEqual(runOutput(app.bench.project, 1).quantities);
  };
  return { ...app, dataset, model, start, expectResumes, path: app.bench.project.ref.path };
}

describe('a full disk', () => {
  test.skipIf(process.platform === 'win32')('stops a command with its cause, and the run resumes', () => {
    const folder = scratchFolder();
    const path = join(folder, 'p.lagwise');
    const fit = ['fit', data, '--spec', specFile(folder, spec), '--project', path];
    expect(lagwise(...fit).status).toBe(0);
    const before = finishedThings(path);
    const kilobytes = Math.ceil(statSync(path).size / 1024 + 64);
    const limited = ['-c', `ulimit -f ${kilobytes} && exec "$@"`, 'bash', process.execPath, program, ...fit];
    expect(spawnSync('bash', limited, { encoding: 'utf8' })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^lagwise: The disk is full.*safe\.$/m),
    });
    expectIntact(path);
    expect(finishedThings(path)).toEqual(expect.arrayContaining(before));
    expect(lagwise('resume', path, '2').status).toBe(0);
    expect(drawsOf(path, 2)).toBe(drawsOf(path, 1));
  });

  test('shows in the window even when the failure itself cannot be stored', async () => {
    const { bench, start, ended, expectResumes } = await withRun();
    const { db } = bench.project;
    const run = await start();
    db.pragma(`max_page_count = ${db.pragma('page_count', { simple: true })}`);
    vi.spyOn(bench.project.runs, 'setStatus').mockImplementation(() => {
      throw Object.assign(new Error('database or disk is full'), { code: 'SQLITE_FULL' });
    });
    expect(await ended(run)).toMatchObject({
      status: 'failed',
      failure: expect.stringContaining('disk is full'),
    });
    vi.restoreAllMocks();
    db.pragma('max_page_count = 1000000');
    await expectResumes(run);
  });

  test('is foreseen, with what the run would have taken', async () => {
    const { bench, call, start } = await withRun();
    expect(bench.project.freeBytes()).toBeLessThan(Infinity);
    vi.spyOn(bench.project, 'freeBytes').mockReturnValue(2 ** 16);
    const refusal = /would store \d+ [kM]B of draws, and the disk has 64 kB free/;
    await expect(start()).rejects.toThrow(refusal);
    await expect(call('POST', '/runs/1/extend', { factor: 2 })).rejects.toThrow(refusal);
    expect(bench.project.runs.list()).toMatchObject([{ status: 'done', draws: 1000 }]);
  });
});

test('a read-only project is shown, refuses changes, and goes on in a copy', async () => {
  const { call, path, folder, start, ended, bench } = await withRun();
  await call('POST', '/project/close');
  chmodSync(path, 0o444);
  const before = readFileSync(path);
  await call('POST', '/project/open', { path });
  expect((await call('GET', '/overview')).project.readOnly).toBe(true);
  expect((await call('POST', '/runs/1/page', { page: 'summary' })).views).not.toEqual([]);
  await expect(start()).rejects.toMatchObject({ status: 422, message: expect.stringContaining('read-only') });
  expect(lagwise('show', path, '1').status).toBe(0);
  expect(lagwise('resume', path, '1', '--longer', '2')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('read-only'),
  });

  await call('POST', '/project/save-as', { path: 'copy' });
  expect(bench.project.readOnly).toBe(false);
  expect((await ended(await start())).status).toBe('done');
  expect(readFileSync(path).equals(before)).toBe(true);
  expect(readdirSync(folder).filter((name) => name.startsWith('us-macro'))).toEqual(['us-macro.lagwise']);
});

test('a worker that dies fails its run with a cause, and the run resumes', async () => {
  const workers = [];
  const record = (worker) => workers.push(worker);
  process.on('worker', record);
  onTestFinished(() => void process.off('worker', record));
  const { bench, start, ended, expectResumes } = await withRun();
  const run = bench.background.run.bind(bench.background);
  const spy = vi.spyOn(bench.background, 'run').mockImplementation((name, ...rest) => {
    if (name !== 'advanceRun') return run(name, ...rest);
    spy.mockRestore();
    for (const worker of workers) void worker.terminate();
    return run(name, ...rest);
  });
  const broken = await start();
  expect(await ended(broken)).toMatchObject({
    status: 'failed',
    failure: expect.stringContaining('A worker thread ended unexpectedly'),
  });
  await expectResumes(broken);
});

test('a second program may read a project but neither write nor replace it, by any name', async () => {
  const { bench, call, path, folder } = await withRun();
  await call('POST', '/project/save-as', { path: 'mine' });
  const other = startLagwise(['serve', path], { LAGWISE_HOME: folder });
  onTestFinished(() => void other.kill('SIGKILL'));
  await once(other.stdout, 'data');
  const link = join(folder, 'link.lagwise');
  symlinkSync(path, link);
  bench.host.dialogs = { chooseNewProject: async () => path };

  await expect(call('POST', '/project/open', { path: link })).rejects.toThrow('open in another Lagwise');
  await expect(call('POST', '/project/save-as', {})).rejects.toThrow('open in another Lagwise');
  expect(lagwise('runs', path, '--json').json.runs).toHaveLength(1);

  other.kill('SIGKILL');
  await once(other, 'exit');
  await call('POST', '/project/open', { path });
  expect(bench.project.runs.list()).toHaveLength(1);
});

test('a file that is cut short anywhere is refused and left as it is', async () => {
  const { call, path } = await withRun();
  await call('POST', '/project/close');
  const { size } = statSync(path);
  for (const length of [size - 1, size - 16384, size / 2 + 7, 100, 80]) {
    truncateSync(path, length);
    const before = readFileSync(path);
    await expect(call('POST', '/project/open', { path }), `${length}`).rejects.toThrow('cut short');
    expect(() => Project.read(path)).toThrow('cut short');
    expect(readFileSync(path).equals(before)).toBe(true);
  }
});

test('a project that is removed while open is not made again, empty, by a worker', async () => {
  const { bench, call, path, folder } = await withRun();
  const { ref } = bench.project;
  await call('POST', '/project/close');
  rmSync(path);
  await expect(bench.foreground.run('listRunPages', { project: ref, id: 1, revision: 9 })).rejects.toThrow(
    'cannot be opened',
  );
  expect(readdirSync(folder)).toEqual(['recent.json']);
});

test('deleting a data set keeps the runs of a model that has moved to another', async () => {
  const { call, upload, path, dataset, model } = await withRun();
  const other = await upload('/datasets', exampleFile('us-wildlife-strikes.csv'));
  await call('PUT', `/models/${model}`, { dataset: other.id, spec });
  await call('DELETE', `/items/datasets/${dataset}`);
  await call('POST', '/project/close');
  await call('POST', '/project/open', { path });
  expect((await call('GET', '/overview')).project.datasets).toEqual([other]);
  expect((await call('POST', '/runs/1/page', { page: 'summary' })).views).not.toEqual([]);

  await call('DELETE', '/items/runs/1');
  await call('POST', '/project/close');
  expect(finishedThings(path).filter((thing) => thing.startsWith('files'))).toHaveLength(1);
});
