import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exampleFile, lagwise, specFile } from '#test/support/cli.ts';
import { scratchFolder } from '#test/support/scratch.ts';

const data = exampleFile('us-macro.csv');
const spec = {
  model: 'bvar',
  series: ['growth', 'infl'],
  sampler: { warmup: 100, draws: 200 },
  analyses: [{ kind: 'forecast', horizon: 2 }],
};

test('fit stores a run that runs lists and show prints again, whatever the threads', () => {
  const folder = scratchFolder();
  const project = join(folder, 'p.lagwise');
  const fit = ['fit', data, '--spec', specFile(folder, spec), '--json'];
  const fitted = lagwise(...fit, '--project', project, '--name', 'Baseline', '--threads', '2').json;
  expect(fitted.convergence).toMatchObject({ chains: 4, draws: 200 });
  expect(lagwise(...fit, '--threads', '1').json.quantities).toEqual(fitted.quantities);
  expect(lagwise('runs', project, '--json').json.runs).toMatchObject([
    { id: 1, name: 'Baseline', model: 'bvar', status: 'done' },
  ]);
  expect(lagwise('show', project, '1', '--json').json).toEqual(fitted);
  expect(lagwise('show', project, 'Baseline').stdout).toMatch(/forecast\[infl,2\].*Verdict/s);
  expect(lagwise('resume', project, '1', '--longer', '2', '--json').json.convergence.draws).toBe(400);

  const before = readFileSync(project);
  const refused = lagwise('fit', data, '--spec', specFile(folder, { ...spec, lag: 2 }), '--project', project);
  expect(refused).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('lag: there is no such field'),
  });
  expect(readFileSync(project).equals(before)).toBe(true);
});

test('bad input exits 2 with its cause and no stack trace', () => {
  const folder = scratchFolder();
  const project = join(folder, 'new.lagwise');
  const broken = join(folder, 'broken.json');
  writeFileSync(broken, '{"model": ');
  for (const [args, cause] of [
    [['fit', data, '--spec', specFile(folder, { ...spec, series: ['GDP'] }), '--project', project], 'GDP'],
    [['fit', data, '--spec', broken], 'not valid JSON'],
    [['fit', data, '--spec', broken, '--threads', '0'], '--threads'],
    [['inspect', join(folder, 'absent.csv')], 'absent.csv'],
    [['runs', data], 'us-macro.csv is not a Lagwise project'],
    [['fitt'], 'fitt'],
  ]) {
    const { status, stderr } = lagwise(...args);
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(cause) });
    expect(stderr).not.toMatch(/^\s+at /m);
  }
  expect(existsSync(project)).toBe(false);
});

test('inspect and --help describe the data and the commands', () => {
  expect(lagwise('inspect', data).stdout).toContain('Quarterly, 1959-Q2 to 2009-Q3, 19 series');
  expect(lagwise('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('diagnose') });
});
