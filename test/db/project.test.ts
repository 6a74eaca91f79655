import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { connect, formatOf, migrate } from '#db/connection.ts';
import { migrations } from '#db/migrations.ts';
import { Project } from '#db/project.ts';
import { scratchFolder } from '#test/support/scratch.ts';

const file = { name: 'a.csv', bytes: new TextEncoder().encode('x\n1\n') };

function projectWithRun() {
  const folder = scratchFolder();
  const path = join(folder, 'p.lagwise');
  const project = Project.open(path, { create: true });
  const dataset = project.datasets.add("a'); DROP TABLE runs; --", 'table', {
    files: [file],
    reading: {},
    description: '',
  });
  const model = project.models.add({ name: 'm', dataset: dataset.id, spec: {} });
  const run = project.runs.add({
    model: model.id,
    version: dataset.version,
    asked: {},
    spec: {},
    seed: 1,
    draws: 4,
  });
  return { folder, path, project, dataset, run };
}

function slice(values) {
  const tile = { block: 'b', chain: 0, firstDraw: 0, firstColumn: 0, width: 2, values };
  return { checkpoint: { iteration: 2, saved: Uint8Array.of(1) }, tiles: [tile] };
}

test('a project is one file that gives back what was stored', () => {
  const { folder, path, project, dataset, run } = projectWithRun();
  const stored = slice(Float32Array.of(1, 2, 3, 4));
  project.chains.append(run, 0, stored);
  project.close();
  expect(readdirSync(folder)).toEqual(['p.lagwise']);

  const reader = Project.read(path);
  expect(reader.datasets.list()).toEqual([dataset]);
  expect([...reader.datasets.file(reader.datasets.version(dataset.version).files[0]).bytes]).toEqual([
    ...file.bytes,
  ]);
  expect(reader.chains.tiles(run).across('b', 0, 1)).toEqual(stored.tiles);
  expect(reader.chains.checkpoint(run, 0).iteration).toBe(2);
  reader.close();
});

test('a run counts as running only while its writer lives, and a second writer is refused', () => {
  const { path, project, run } = projectWithRun();
  project.runs.setStatus(run, 'running');
  const reader = Project.read(path);
  expect(reader.runs.get(run).status).toBe('running');
  expect(() => Project.open(path)).toThrow(/open in another Lagwise/);
  project.close();
  expect(reader.runs.get(run).status).toBe('stopped');
  reader.close();
});

test('deleting can be undone until the project is closed, and then gives the space back', () => {
  const { path, project, dataset, run } = projectWithRun();
  project.chains.append(run, 0, slice(new Float64Array(2 ** 20)));
  project.items.setDeleted('datasets', dataset.id, true);
  expect(project.runs.list()).toEqual([]);
  project.items.setDeleted('datasets', dataset.id, false);
  expect(project.runs.list()).toHaveLength(1);
  expect(statSync(path).size).toBeGreaterThan(8e6);
  project.items.setDeleted('runs', run, true);
  project.close();
  expect(statSync(path).size).toBeLessThan(1e6);
});

test.each([
  ['text', (path) => writeFileSync(path, 'period,GDP\n')],
  ["another program's database", (path) => new Database(path).exec('CREATE TABLE t (x)').close()],
])('%s is refused and left as it was', (_, make) => {
  const folder = scratchFolder();
  const path = join(folder, 'other.lagwise');
  make(path);
  const before = readFileSync(path);
  expect(() => Project.open(path, { create: true })).toThrow('other.lagwise is not a Lagwise project');
  expect(readFileSync(path).equals(before)).toBe(true);
  expect(readdirSync(folder)).toEqual(['other.lagwise']);
});

test('a migration makes a backup first, happens whole or not at all, and older programs then refuse the file', () => {
  const { path, project } = projectWithRun();
  project.close();
  const db = connect(path);
  const addNotes = 'ALTER TABLE runs ADD COLUMN notes TEXT';
  expect(() => migrate(db, [...migrations, addNotes, 'not SQL'])).toThrow(/syntax/);
  expect(formatOf(db)).toBe(migrations.length);
  migrate(db, [...migrations, addNotes]);
  expect(db.prepare('SELECT notes FROM runs').all()).toEqual([{ notes: null }]);
  db.close();

  const backup = Project.read(`${path}.format-${migrations.length}.backup`);
  expect(backup.runs.list()).toHaveLength(1);
  backup.close();
  expect(() => Project.read(path)).toThrow(/newer Lagwise/);
});
