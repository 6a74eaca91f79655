import { existsSync, renameSync, rmSync } from 'node:fs';
import Database from 'better-sqlite3';
import { applicationId, migrations } from './migrations.ts';

export type Connection = Database.Database;

/**
 * Even a reader opens the file for writing where it may: only so can SQLite roll back what a killed program
 * left half-written. The journal is the plain kind, since WAL does not work on network drives.
 */
export function connect(path: string, { create = false } = {}): Connection {
  const db = new Database(path, { timeout: 20_000, fileMustExist: !create });
  db.pragma('trusted_schema = OFF');
  db.pragma('cell_size_check = ON');
  db.pragma('foreign_keys = ON');
  return db;
}

export function formatOf(db: Connection): number {
  return db.pragma('user_version', { simple: true }) as number;
}

/** Brings a new or older file to the present format: all of the way, or not at all. */
export function migrate(db: Connection, steps: readonly string[] = migrations): void {
  const format = formatOf(db);
  if (format >= steps.length) return;
  if (format > 0) backUp(db, format);
  db.transaction(() => {
    // Set by themselves, these would leave a first page that is not yet a project's.
    if (format === 0) db.exec('PRAGMA page_size = 16384; PRAGMA auto_vacuum = INCREMENTAL');
    for (const step of steps.slice(format)) db.exec(step);
    db.pragma(`application_id = ${applicationId}`);
    db.pragma(`user_version = ${steps.length}`);
  })();
}

/** A backup gets its name only once it is whole, and never replaces another. */
function backUp(db: Connection, format: number): void {
  let path = `${db.name}.format-${format}.backup`;
  for (let n = 2; existsSync(path); n++) path = `${db.name}.format-${format}-${n}.backup`;
  const partial = `${path}.part`;
  const tidy = (): void => [partial, journalOf(partial)].forEach((file) => rmSync(file, { force: true }));
  try {
    tidy();
    db.prepare('VACUUM INTO ?').run(partial);
    renameSync(partial, path);
  } finally {
    tidy();
  }
}

export function journalOf(path: string): string {
  return `${path}-journal`;
}
