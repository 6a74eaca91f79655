import { InputError } from '#core/errors.ts';

/** A failure of the disk, the file or the memory. It says nothing against the spec, so the work can be tried again. */
export class StorageError extends InputError {}

/** Whether the input itself is at fault, so that trying again would not help. */
export function isRefusal(error: unknown): error is InputError {
  return error instanceof InputError && !(error instanceof StorageError);
}

const causes: [code: RegExp, explanation: string][] = [
  [
    /^(SQLITE_FULL|ENOSPC|EDQUOT|EFBIG)/,
    'The disk is full. Free some space and try again; what was saved is safe.',
  ],
  // A quota, or a limit on a file's size, reaches SQLite as a failure to write.
  [
    /^SQLITE_IOERR_WRITE/,
    'The disk is full, or can no longer be reached. Mend that and try again; what was saved is safe.',
  ],
  [/^SQLITE_READONLY/, 'The project is read-only. Save it under another name to change it.'],
  [/^(SQLITE_PERM|EROFS|EACCES|EPERM)/, 'The file or its folder is read-only, or not yours to use.'],
  [/^(SQLITE_CORRUPT|SQLITE_NOTADB)/, 'The project file is damaged or cut short. Go back to a copy of it.'],
  [/^(SQLITE_BUSY|SQLITE_LOCKED)/, 'The project file is in use by another program.'],
  [
    /^SQLITE_CANTOPEN/,
    'The project file cannot be opened. Check that its folder exists and can be written to.',
  ],
  [/^SQLITE_IOERR/, 'The project file could not be read or written. Check the disk or the network drive.'],
];

export function hasCode(error: unknown, pattern: RegExp): boolean {
  return pattern.test(String((error as NodeJS.ErrnoException | undefined)?.code));
}

/** A failure of the disk or the file in words that the user can act on. Other errors come back as they are. */
export function explainStorageError(error: unknown): unknown {
  if (error instanceof RangeError && error.message === 'Array buffer allocation failed')
    return new StorageError('There is not enough memory for this. Close other programs, or ask for less.');
  const cause = causes.find(([pattern]) => hasCode(error, pattern));
  if (!cause) return error;
  const { path } = error as NodeJS.ErrnoException;
  return new StorageError(path ? `${path}: ${cause[1]}` : cause[1]);
}

/** For work that can be done without, and must not hide the failure that it follows. */
export function unlessStorageFails<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (hasCode(error, /^(SQLITE_|E[A-Z]+$)/)) return undefined;
    throw error;
  }
}
