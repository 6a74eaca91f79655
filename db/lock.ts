import { existsSync, realpathSync, rmSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import Database from 'better-sqlite3';
import { InputError } from '#core/errors.ts';
import { hasCode } from './storage-errors.ts';

// One program writes a project at a time. It holds a SQLite lock on an empty file beside the project: unlike
// a marker file, that lock ends with its process however it dies, and it works on network drives.

const busy = /^SQLITE_BUSY/;

/** One lock, by whichever link the project is reached. */
function lockPath(project: string): string {
  return `${existsSync(project) ? realpathSync(project) : project}.lock`;
}

function identityOf(path: string): bigint | undefined {
  return statSync(path, { bigint: true, throwIfNoEntry: false })?.ino;
}

/** Takes the writer's lock, and returns what releases it. */
export function lockProject(project: string): () => void {
  if (!existsSync(dirname(project))) throw new InputError(`There is no folder ${dirname(project)}.`);
  const path = lockPath(project);
  const db = new Database(path, { timeout: 1000 });
  const opened = identityOf(path);
  try {
    db.pragma('journal_mode = MEMORY');
    db.exec('BEGIN EXCLUSIVE');
  } catch (error) {
    db.close();
    if (identityOf(path) !== opened) return lockProject(project);
    if (!hasCode(error, busy)) throw error;
    throw new InputError(`${basename(project)} is open in another Lagwise. Close it there first.`);
  }
  // The last writer has removed the file while this one waited, and a lock on it would keep nobody out.
  if (opened === undefined || identityOf(path) !== opened) {
    db.close();
    return lockProject(project);
  }
  return () => {
    // Windows removes only a file that nobody has open. Elsewhere it must go while it is still held.
    const removed = process.platform !== 'win32' && tryToRemove(path);
    db.close();
    if (!removed) tryToRemove(path);
  };
}

function tryToRemove(path: string): boolean {
  try {
    rmSync(path);
    return true;
  } catch {
    return false;
  }
}

/** Whether a living program is writing the project. */
export function isLocked(project: string): boolean {
  let db: Database.Database | undefined;
  try {
    db = new Database(lockPath(project), { readonly: true, timeout: 0 });
    db.pragma('user_version');
    return false;
  } catch (error) {
    return hasCode(error, busy);
  } finally {
    db?.close();
  }
}
