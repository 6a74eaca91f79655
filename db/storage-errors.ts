import { InputError } from '#core/errors.ts';

const causes: [code: RegExp, explanation: string][] = [
  [
    /^(SQLITE_FULL|ENOSPC|EDQUOT)/,
    'The disk is full. Free some space and try again; what was saved is safe.',
  ],
  [
    /^(SQLITE_READONLY|SQLITE_PERM|EROFS|EACCES|EPERM)/,
    'The file or its folder is read-only, or not yours to use.',
  ],
  [/^(SQLITE_CORRUPT|SQLITE_NOTADB)/, 'The project file is damaged or cut short. Go back to a copy of it.'],
  [/^(SQLITE_BUSY|SQLITE_LOCKED)/, 'The project file is in use by another program.'],
  [
    /^SQLITE_CANTOPEN/,
    'The project file cannot be opened. Check that its folder exists and can be written to.',
  ],
  [/^SQLITE_IOERR/, 'The project file could not be read or written. Check the disk or the network drive.'],
];

/** A failure of the disk or the file in words that the user can act on. Other errors come back as they are. */
export function explainStorageError(error: unknown): unknown {
  const { code, path } = (error ?? {}) as NodeJS.ErrnoException;
  const cause = causes.find(([pattern]) => pattern.test(String(code)));
  return cause ? new InputError(path ? `${path}: ${cause[1]}` : cause[1]) : error;
}
