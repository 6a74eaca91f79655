import { existsSync, rmSync } from 'node:fs';
import { basename } from 'node:path';
import Database from 'better-sqlite3';
import { InputError } from '#core/errors.ts';

// One program writes a project at a time. It holds a SQLite lock on an empty file beside the project: unlike
// a marker file, that lock ends with its process however it dies, and it works on network drives.

function lockPath(project: string): string {
  return `${project}.lock`;
}

function isBusy(error: unknown): boolean {
  return error instanceof Database.SqliteError && error.code.startsWith('SQLITE_BUSY');
}

/** Takes the writer's lock, and returns what releases it. */
export function lockProject(project: string): () => void {
  const db = new Database(lockPath(project), { timeout: 300 });
  try {
    db.pragma('journal_mode = MEMORY');
    db.exec('BEGIN EXCLUSIVE');
  } catch (error) {
    db.close();
    if (!isBusy(error)) throw error;
    throw new InputError(`${basename(project)} is open in another Lagwise. Close it there first.`);
  }
  return () => {
    db.close();
    rmSync(lockPath(project), { force: true });
  };
}

/** Whether a living program is writing the project. */
export function isLocked(project: string): boolean {
  if (!existsSync(lockPath(project))) return false;
  const db = new Database(lockPath(project), { readonly: true, timeout: 0 });
  try {
    db.pragma('user_version');
    return false;
  } catch (error) {
    return isBusy(error);
  } finally {
    db.close();
  }
}
