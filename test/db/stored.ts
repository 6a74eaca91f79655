import { createHash } from 'node:crypto';
import Database from 'better-sqlite3';
import { expect } from 'vitest';

/** Looks into a file as another program would. */
export function withSql(path, work) {
  const db = new Database(path);
  try {
    return work(db);
  } finally {
    db.close();
  }
}

export function expectIntact(path) {
  expect(withSql(path, (db) => db.pragma('integrity_check', { simple: true }))).toBe('ok');
}

const finishedTables = [
  'files',
  'datasets',
  'data_versions',
  'data_files',
  'models',
  'stages',
  'tiles',
  'analyses',
];

/** A fingerprint of each row that no later work may change. */
export function finishedThings(path) {
  const fingerprint = (row) =>
    row
      .reduce((hash, cell) => hash.update(Buffer.isBuffer(cell) ? cell : `${cell},`), createHash('sha1'))
      .digest('hex');
  return withSql(path, (db) =>
    finishedTables.flatMap((table) =>
      db
        .prepare(`SELECT * FROM ${table} ${table === 'stages' ? "WHERE stage NOT GLOB 'front *'" : ''}`)
        .raw()
        .all()
        .map((row) => `${table} ${fingerprint(row)}`),
    ),
  );
}

/** A fingerprint of all a run's draws, however they are cut into tiles. */
export function drawsOf(path, run) {
  const query = 'SELECT numbers FROM tiles WHERE run = ? ORDER BY block, chain, first_column, first_draw';
  const tiles = withSql(path, (db) => db.prepare(query).pluck().all(run));
  expect(tiles.length).toBeGreaterThan(0);
  return createHash('sha1').update(Buffer.concat(tiles)).digest('hex');
}
