import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect } from 'vitest';
import { exampleFile, specFile } from '#test/support/cli.ts';

export const root = join(import.meta.dirname, '../..');

/** As in a user's terminal: without npm's variables, and so with the machine's own Node. */
export const userEnvironment = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|NODE$|INIT_CWD)/.test(name))),
  PATH: process.env
    .PATH!.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
};

/** Runs a command that must succeed, and gives what it printed. */
export function run(cwd, command, ...args) {
  const ended = spawnSync(command, args, { cwd, env: userEnvironment, encoding: 'utf8', timeout: 540_000 });
  expect(ended.status, `${command} ${args.join(' ')}\n${ended.stdout}\n${ended.stderr}`).toBe(0);
  return ended.stdout;
}

/** Needs the workers, the kernels, SQLite, and the fonts and rasteriser of reports. */
export function expectFitAndReport(folder, ...program) {
  const lagwise = (...args) => run(folder, ...program, ...args);
  const spec = specFile(folder, { model: 'bvar', series: ['growth', 'infl'], sampler: { draws: 200 } });
  const fitted = lagwise(
    'fit',
    exampleFile('us-macro.csv'),
    '--spec',
    spec,
    '--project',
    'a.lagwise',
    '--json',
  );
  expect(JSON.parse(fitted).quantities['coef[infl,infl.l1]'].mean).toBeGreaterThan(0.1);
  for (const [name, start] of [
    ['report.pdf', '%PDF'],
    ['report.docx', 'PK'],
  ]) {
    lagwise('report', 'a.lagwise', '--out', name);
    expect(readFileSync(join(folder, name), 'latin1').slice(0, start.length)).toBe(start);
  }
}
