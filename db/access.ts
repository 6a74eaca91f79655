// The ways in to a project file.
import { closeSync, openSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '#core/errors.ts';
import { holdsNothing, requireOwnSchema, requireProjectFile, requireSoundRows } from './checks.ts';
import { connect, formatOf, migrate, type Connection } from './connection.ts';
import { lockProject } from './lock.ts';
import { migrations } from './migrations.ts';
import { explainStorageError, hasCode } from './storage-errors.ts';

export interface Access {
  db: Connection;
  /** Only the writer has the lock. */
  unlock?: () => void;
}

export interface OpenOptions {
  /** A file that is absent or empty becomes a new project. */
  create?: boolean;
  /** It does not outlive its program, so it need not survive a crash. */
  scratch?: boolean;
}

const forbidden = /^(EACCES|EPERM|EROFS|SQLITE_CANTOPEN|SQLITE_READONLY|SQLITE_PERM)/;

/** For writing or, if the file or its folder does not allow that, for reading. */
export function accessToWrite(path: string, { create = false, scratch = false }: OpenOptions): Access {
  const isNew = create && holdsNothing(path);
  if (!isNew) requireProjectFile(path);
  const unlock = isNew ? lockProject(path) : lockIfWritable(path);
  if (!unlock) return { db: readPresentFormat(path) };
  try {
    const db = checked(connect(path, { create }), (db) => {
      db.exec(
        scratch ? 'PRAGMA synchronous = OFF; PRAGMA journal_mode = MEMORY' : 'PRAGMA journal_mode = DELETE',
      );
      migrate(db);
    });
    return { db, unlock };
  } catch (error) {
    unlock();
    throw error;
  }
}

/** Beside any program that is writing. An older file is migrated first. */
export function accessToRead(path: string): Access {
  requireProjectFile(path);
  return {
    db: readPresentFormat(path, () => {
      const { db, unlock } = accessToWrite(path, {});
      db.close();
      unlock?.();
    }),
  };
}

function lockIfWritable(path: string): (() => void) | undefined {
  // The mark is honoured even for an administrator. Only trying tells what Windows' access lists allow.
  if ((statSync(path).mode & 0o222) === 0) return undefined;
  try {
    closeSync(openSync(path, 'r+'));
    return lockProject(path);
  } catch (error) {
    if (hasCode(error, forbidden)) return undefined;
    throw error;
  }
}

function readPresentFormat(path: string, update?: () => void): Connection {
  return checked(connect(path), (db) => {
    db.pragma('query_only = ON');
    if (formatOf(db) === migrations.length) return;
    if (!update)
      throw new InputError(
        `${basename(path)} is from an older Lagwise and is read-only. Open a copy that can be written to.`,
      );
    update();
  });
}

/** `bringUpToDate` sees only a file with our own schema. */
function checked(db: Connection, bringUpToDate: (db: Connection) => void): Connection {
  try {
    requireOwnSchema(db);
    bringUpToDate(db);
    requireSoundRows(db);
    return db;
  } catch (error) {
    db.close();
    throw explainStorageError(error);
  }
}
