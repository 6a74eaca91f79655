import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import type { DataFile } from '#core/data/table.ts';
import { readingOf } from '#core/engine/spec.ts';
import { InputError, refuse } from '#core/errors.ts';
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
  return [
    readFile(path),
    ...joined.map(({ file }, i) => readFile(inFolder(dirname(path), file, `import.join[${i}].file`), file)),
  ];
}

/** A spec may be a stranger's, so it reaches only files in the data's folder or below it, links followed. */
function inFolder(folder: string, file: string, field: string): string {
  const requireInside = (root: string, path: string): void => {
    const way = relative(root, path);
    if (way.split(sep)[0] === '..' || isAbsolute(way))
      refuse(field, `${file} lies outside the data file's folder. Copy it into that folder.`);
  };
  // The name is judged before the disk is asked: in Windows, even asking about \\host\share contacts that host.
  const path = resolve(folder, file);
  requireInside(folder, path);
  if (!existsSync(path)) refuse(field, `there is no file ${path}.`);
  const real = realpathSync(path);
  requireInside(realpathSync(folder), real);
  if (!statSync(real).isFile()) refuse(field, `${file} is not a file.`);
  return real;
}
