import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import type { DataFile } from '#core/data/table.ts';
import { readingOf } from '#core/engine/spec.ts';
import { InputError } from '#core/errors.ts';
import type { RawSpec } from '#core/models/family.ts';

const largestFile = 2 ** 30;

export function readFile(path: string, name = basename(path)): DataFile {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new InputError(`There is no file ${path}.`);
  if (stats.isDirectory()) throw new InputError(`${path} is a folder, not a file.`);
  if (stats.size > largestFile) throw new InputError(`${path} is larger than 1 GB. Filter it at its source.`);
  return { name, bytes: readFileSync(path) };
}

export function readSpec(path: string): RawSpec {
  const { bytes } = readFile(path);
  // Windows PowerShell saves text as UTF-16.
  const text = new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
  let spec: unknown;
  try {
    spec = JSON.parse(text);
  } catch (error) {
    throw new InputError(`The spec ${path} is not valid JSON: ${(error as Error).message}`);
  }
  if (typeof spec !== 'object' || spec === null || Array.isArray(spec)) {
    throw new InputError(
      `The spec ${path} must be a JSON object, such as {"model": "bvar", "series": ["GDP"]}.`,
    );
  }
  return spec as RawSpec;
}

/** The data file, and those that the spec joins to it. */
export function readData(path: string, spec: RawSpec): DataFile[] {
  const joined = readingOf(spec).reading.import?.join ?? [];
  return [readFile(path), ...joined.map(({ file }) => readFile(resolve(dirname(path), file), file))];
}
