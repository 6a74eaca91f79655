import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import Database from 'better-sqlite3';
import { InputError } from '#core/errors.ts';
import { applicationId, migrations } from './migrations.ts';

export type Connection = Database.Database;

const signature = 'SQLite format 3\0';
const applicationIdOffset = 68;

/** Refuses a file that is not a project from its first bytes, before SQLite can touch it. */
export function requireProjectFile(path: string): void {
  if (!existsSync(path)) throw new InputError(`There is no project file at ${path}.`);
  const header = Buffer.alloc(100);
  if (statSync(path).isFile()) {
    const file = openSync(path, 'r');
    readSync(file, header, 0, header.length, 0);
    closeSync(file);
  }
  const isSqlite = header.toString('latin1', 0, signature.length) === signature;
  if (!isSqlite || header.readUInt32BE(applicationIdOffset) !== applicationId) {
    throw new InputError(`${basename(path)} is not a Lagwise project.`);
  }
}

/**
 * Even a reader opens the file for writing where it may: only so can SQLite roll back what a killed program
 * left half-written. The journal is the plain kind, since WAL does not work on network drives.
 */
export function connect(path: string): Connection {
  const db = new Database(path, { timeout: 20_000 });
  db.pragma('trusted_schema = OFF');
  db.pragma('foreign_keys = ON');
  return db;
}

export function formatOf(db: Connection): number {
  return db.pragma('user_version', { simple: true }) as number;
}

/** Brings a new or older file to the present format: all of the way, or not at all. */
export function migrate(db: Connection, steps: readonly string[] = migrations): void {
  const format = formatOf(db);
  if (format > steps.length) {
    throw new InputError(`${basename(db.name)} was saved by a newer Lagwise. Update the program to open it.`);
  }
  if (format === steps.length) return;
  if (format === 0) {
    db.pragma('page_size = 16384');
    db.pragma('auto_vacuum = INCREMENTAL');
  } else {
    backUp(db, format);
  }
  db.transaction(() => {
    for (const step of steps.slice(format)) db.exec(step);
    db.pragma(`application_id = ${applicationId}`);
    db.pragma(`user_version = ${steps.length}`);
  })();
}

function backUp(db: Connection, format: number): void {
  let path = `${db.name}.format-${format}.backup`;
  for (let n = 2; existsSync(path); n++) path = `${db.name}.format-${format}-${n}.backup`;
  db.prepare('VACUUM INTO ?').run(path);
}
