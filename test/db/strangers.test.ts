// A project or a spec from a stranger is only data.
import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Project } from '#db/project.ts';
import { readData } from '#electron/cli/inputs.ts';
import { exampleFile, lagwise, specFile } from '#test/support/cli.ts';
import { refusalOf } from '#test/support/families.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { startService } from '#test/support/service.ts';
import { withSql } from './stored.ts';

const home = mkdtempSync(join(tmpdir(), 'lagwise-test-'));
const original = join(home, 'p.lagwise');
const spec = { model: 'bvar', series: ['growth'], sampler: { warmup: 20, draws: 50 } };

beforeAll(() => {
  const fit = ['fit', exampleFile('us-macro.csv'), '--spec', specFile(home, spec), '--project', original];
  expect(lagwise(...fit).status).toBe(0);
});
afterAll(() => rmSync(home, { recursive: true }));

function altered(sql) {
  const folder = scratchFolder();
  const path = join(folder, 'p.lagwise');
  copyFileSync(original, path);
  withSql(path, (db) => db.exec(`PRAGMA foreign_keys = OFF; ${sql}`));
  return { folder, path };
}

test.each([
  ['a trigger', 'CREATE TRIGGER t AFTER UPDATE ON runs BEGIN DELETE FROM tiles; END', 'its structure'],
  [
    'a view for a table',
    'ALTER TABLE reports RENAME TO r; CREATE VIEW reports AS SELECT * FROM r',
    'its structure',
  ],
  ['a virtual table', 'CREATE VIRTUAL TABLE v USING fts5 (x)', 'its structure'],
  ['a computed column', 'ALTER TABLE runs ADD COLUMN x INTEGER AS (id + 1)', 'its structure'],
  ['an index on an expression', 'CREATE INDEX i ON runs (length(spec))', 'its structure'],
  ['a missing table', 'DROP TABLE trials', 'its structure'],
  ['no format', 'PRAGMA user_version = 0', 'its structure'],
  ['a negative format', 'PRAGMA user_version = -1', 'its structure'],
  ['a newer format', 'CREATE TABLE later (x); PRAGMA user_version = 1000', 'newer Lagwise'],
  ['a spec that is not JSON', "UPDATE models SET spec = '{'", 'table "models"'],
  ['a spec that is not an object', "UPDATE runs SET spec = 'null'", 'table "runs"'],
  ['countless draws', 'UPDATE runs SET draws = 1e15', 'table "runs"'],
  ['draws for a run yet to come', 'UPDATE tiles SET run = 2', 'table "tiles"'],
  ['a run without its data', 'UPDATE runs SET version = 9', 'table "runs"'],
])('a project with %s is refused and left as it was', (_, sql, cause) => {
  const { folder, path } = altered(sql);
  const before = readFileSync(path);
  expect(refusalOf(() => Project.open(path, { create: true }))).toContain(cause);
  expect(refusalOf(() => Project.read(path))).toContain(cause);
  expect(readFileSync(path).equals(before)).toBe(true);
  expect(readdirSync(folder)).toEqual(['p.lagwise']);
});

test('what is checked only on use is refused then, and a stored path is never read', async () => {
  const { call } = startService();
  const joining = JSON.stringify({ join: [{ file: exampleFile('us-macro.csv'), prefix: 'other' }] });
  for (const [sql, cause] of [
    ['UPDATE tiles SET width = 0', 'stored draws of'],
    ['UPDATE tiles SET bits = 16', 'stored draws of'],
    [`UPDATE runs SET spec = json_set(spec, '$.import', json('${joining}'))`, 'not among the files given'],
    ["UPDATE runs SET spec = json_set(spec, '$.lags', 1000000)", 'lags: must be at most 120'],
    ["UPDATE stages SET outcome = x'9affffffff'", 'damaged'],
    [
      "UPDATE files SET bytes = x'00', hash = 'a'; UPDATE data_files SET hash = 'a'",
      'copy of us-macro.csv is damaged',
    ],
  ]) {
    await call('POST', '/project/open', altered(sql));
    await expect(call('POST', '/runs/1/page', { page: 'diagnostics' })).rejects.toMatchObject({
      status: 422,
      message: expect.stringContaining(cause),
    });
  }
  await call('POST', '/project/close');
});

describe('import.join on the command line', () => {
  function folders() {
    const outer = scratchFolder();
    const folder = join(outer, 'data');
    mkdirSync(join(folder, 'more'), { recursive: true });
    for (const name of ['../private.csv', 'a.csv', '..b.csv', 'more/c.csv'])
      writeFileSync(join(folder, name), name);
    symlinkSync(join(outer, 'private.csv'), join(folder, 'link.csv'));
    symlinkSync(outer, join(folder, 'up'));
    symlinkSync(folder, join(outer, 'alias'));
    const read = (file, from = folder) => readData(join(from, 'a.csv'), { import: { join: [{ file }] } });
    return { outer, read };
  }

  test("reaches the data's folder and those below it", () => {
    const { outer, read } = folders();
    expect(String(read('..b.csv')[1].bytes)).toBe('..b.csv');
    expect(String(read('more/c.csv', join(outer, 'alias'))[1].bytes)).toBe('more/c.csv');
  });

  test('reaches nothing else, and does not tell what exists there', () => {
    const { outer, read } = folders();
    for (const file of [
      '../private.csv',
      '../absent.csv',
      join(outer, 'private.csv'),
      'link.csv',
      'up/private.csv',
    ])
      expect(refusalOf(() => read(file))).toMatch(
        /^import\.join\[0\]\.file: .* outside the data file's folder/,
      );
  });
});
