import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '#core/errors.ts';

/** Has `write` fill a file beside `path`, then moves it there: a failure leaves no part file and harms no old one. */
export async function writeWhole(path: string, write: (partial: string) => Promise<void>): Promise<void> {
  const folder = dirname(resolve(path));
  if (!existsSync(folder)) throw new InputError(`There is no folder ${folder}.`);
  const partial = join(folder, `.${basename(path)}.${randomUUID()}.part`);
  try {
    await write(partial);
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true });
    if ((error as NodeJS.ErrnoException).code === 'EISDIR') throw new InputError(`${path} is a folder.`);
    throw error;
  }
}
