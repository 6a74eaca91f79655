// More than 50 processes are killed outright, each at a seeded moment.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { Rng } from '#core/random/rng.ts';
import { migrations } from '#db/migrations.ts';
import { Project } from '#db/project.ts';
import { exampleFile, lagwise, program, specFile } from '#test/support/cli.ts';
import { shortExamples } from '#test/support/examples.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { drawsOf, expectIntact, finishedThings, withSql } from './stored.ts';

const sampler = { chains: 2, warmup: 60, draws: 180 };
const sampled = shortExamples(sampler).filter(({ hasChains }) => hasChains);
const killsWhileSampling = Math.ceil(26 / sampled.length);
const small = { model: 'bvar', series: ['growth', 'infl'], lags: 1, sampler };
const data = exampleFile('us-macro.csv');

function fitArguments(path, data, spec) {
  return [
    'fit',
    data,
    '--spec',
    specFile(dirname(path), spec),
    '--project',
    path,
    '--threads',
    '1',
    '--json',
  ];
}

function statusesIn(path) {
  const project = Project.read(path);
  try {
    return project.runs.list().map(({ status }) => status);
  } finally {
    project.close();
  }
}

/** Runs a script until it is killed, and says whether that was inside a transaction. All that was finished must remain. */
function kill(path, script, after, statements) {
  const before = existsSync(path) ? finishedThings(path) : [];
  const killSwitch = new URL('kill-switch.ts', import.meta.url).href;
  const { signal, stderr } = spawnSync(process.execPath, ['--import', killSwitch, ...script], {
    env: { ...process.env, KILL_AT: JSON.stringify({ after, statements }) },
    encoding: 'utf8',
  });
  expect(signal, stderr).toBe('SIGKILL');
  const wasWriting = existsSync(`${path}-journal`);
  // Lagwise is the first to meet what was left.
  Project.open(path, { create: true }).close();
  expectIntact(path);
  expect(finishedThings(path)).toEqual(expect.arrayContaining(before));
  return wasWriting;
}

/** Fits a spec as run 1, and again as run 2 with a kill at each of `moments`. Both must end the same. */
function expectSameAfterKills(data, spec, moments, afterKill = (_path, _kills) => {}) {
  const path = join(scratchFolder(), 'p.lagwise');
  const fit = fitArguments(path, data, spec);
  const resume = ['resume', path, '2', '--threads', '1', '--json'];
  const unbroken = lagwise(...fit).json;
  for (const [kills, moment] of moments.entries()) {
    kill(path, [program, ...(kills === 0 ? fit : resume)], ...moment);
    expect(statusesIn(path)).toEqual(['done', 'stopped']);
    afterKill(path, kills);
  }
  const resumed = lagwise(...resume).json;
  expect(drawsOf(path, 2)).toBe(drawsOf(path, 1));
  expect({ ...resumed, seconds: null }).toEqual({ ...unbroken, seconds: null });
}

test.each(sampled)(
  '$family, killed while it samples and analyses, ends with the unbroken draws',
  (example) => {
    const rng = Rng.from(1, example.family);
    // A slice is stored in two statements, and the second falls inside its transaction.
    const moments = Array.from({ length: killsWhileSampling }, () => [
      'INSERT INTO tiles',
      2 + rng.integer(7),
    ]);
    moments.push(["VALUES (?, 'results'", rng.integer(7)]);
    let reached = 0;
    expectSameAfterKills(example.data, example.spec, moments, (path, kills) => {
      const done = withSql(path, (db) =>
        db.prepare('SELECT sum(iteration) FROM chains WHERE run = 2').pluck().get(),
      );
      expect(done).toBeGreaterThan(reached);
      if (kills < killsWhileSampling) reached = done;
    });
  },
);

test('killed among its analyses and the refits of a backtest, a run goes on from those that it had finished', () => {
  const rng = Rng.from(1, 'analyses');
  const analyses = [
    { kind: 'backtest', from: '2005-Q1', horizon: 2 },
    { kind: 'irf' },
    { kind: 'forecast' },
    { kind: 'fevd' },
  ];
  const moments = [
    ...Array.from({ length: 3 }, () => ['INTO trials', 1 + rng.integer(4)]),
    ...Array.from({ length: 3 }, () => ['DELETE FROM analyses', 1 + rng.integer(5)]),
  ];
  expectSameAfterKills(data, { ...small, analyses }, moments, (path, kills) => {
    const trials = withSql(path, (db) => db.prepare('SELECT count(*) FROM trials').pluck().get());
    if (kills < 3) expect(trials).toBeGreaterThan(kills);
  });
});

test('killed while it makes a project or imports into one, it leaves all of the import or none', () => {
  const rng = Rng.from(1, 'import');
  const path = join(scratchFolder(), 'p.lagwise');
  for (const statements of [1, 2, 3]) {
    kill(path, [program, ...fitArguments(path, data, small)], 'PRAGMA page_size =', statements);
    rmSync(path);
  }
  expect(lagwise(...fitArguments(path, data, small)).status).toBe(0);

  const other = { model: 'bvar', series: ['small', 'large'], sampler };
  const fit = fitArguments(path, exampleFile('us-wildlife-strikes.csv'), other);
  const before = finishedThings(path);
  for (let kills = 0; kills < 6; kills++) {
    expect(kill(path, [program, ...fit], 'INSERT INTO datasets', 1 + rng.integer(12))).toBe(true);
    expect(finishedThings(path)).toEqual(before);
  }
  expect(lagwise(...fit).status).toBe(0);
  expect(statusesIn(path)).toEqual(['done', 'done']);
});

test('killed while it migrates, it leaves the old format and only whole backups', () => {
  const folder = scratchFolder();
  const path = join(folder, 'p.lagwise');
  expect(lagwise(...fitArguments(path, data, small)).status).toBe(0);
  const [before, size] = [finishedThings(path), statSync(path).size];
  const script = [join(import.meta.dirname, 'migrate.ts'), path];
  const wasWriting = [0, 1, 2, 3, 4, 5].map((statements) => kill(path, script, 'VACUUM INTO', statements));
  expect(wasWriting).toContain(true);
  expect(withSql(path, (db) => db.pragma('user_version', { simple: true }))).toBe(migrations.length);
  expect(statSync(path).size).toBe(size);

  const backups = readdirSync(folder).filter((name) => name.endsWith('.backup'));
  expect(backups).toHaveLength(5);
  for (const name of backups) expect(finishedThings(join(folder, name))).toEqual(before);
});
