// A project file may be damaged, or a stranger's. Nothing reads or migrates one that has not passed these checks.
import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import Database from 'better-sqlite3';
import { InputError } from '#core/errors.ts';
import { limits } from '#core/spec/limits.ts';
import { formatOf, journalOf, type Connection } from './connection.ts';
import { applicationId, migrations } from './migrations.ts';

const signature = 'SQLite format 3\0';
const applicationIdOffset = 68;

function headerOf(path: string): Buffer {
  const header = Buffer.alloc(100);
  if (statSync(path).isFile()) {
    const file = openSync(path, 'r');
    readSync(file, header, 0, header.length, 0);
    closeSync(file);
  }
  return header;
}

/** Absent, empty, or broken off before its first page was written, so that its journal will empty it. */
export function holdsNothing(path: string): boolean {
  if (!existsSync(path) || statSync(path).size === 0) return true;
  return existsSync(journalOf(path)) && headerOf(path).every((byte) => byte === 0);
}

/** Refuses a file that is not a project from its first bytes, before SQLite can touch it. */
export function requireProjectFile(path: string): void {
  if (!existsSync(path)) throw new InputError(`There is no project file at ${path}.`);
  const header = headerOf(path);
  const isSqlite = header.toString('latin1', 0, signature.length) === signature;
  if (!isSqlite || header.readUInt32BE(applicationIdOffset) !== applicationId) {
    throw new InputError(`${basename(path)} is not a Lagwise project.`);
  }
}

/** Refuses a file that is cut short or newer, or whose schema is not exactly that of its format. */
export function requireOwnSchema(db: Connection): void {
  const name = basename(db.name);
  db.transaction(() => {
    const format = formatOf(db);
    // SQLite notices a missing page, but would read the missing end of one as zeros.
    if (statSync(db.name).size % (db.pragma('page_size', { simple: true }) as number) !== 0)
      throw new InputError(`${name} is damaged or cut short. Go back to a copy of it.`);
    if (format > migrations.length)
      throw new InputError(`${name} was saved by a newer Lagwise. Update the program to open it.`);
    if (format < 0 || !isDeepStrictEqual(schemaOf(db), schemaOfFormat(format)))
      throw new InputError(`${name} is not opened, because another program has changed its structure.`);
  })();
}

/** Every table, index, view and trigger. */
function schemaOf(db: Connection): unknown[] {
  return db.prepare('SELECT type, name, tbl_name, sql FROM sqlite_schema ORDER BY name').all();
}

function schemaOfFormat(format: number): unknown[] {
  const db = new Database(':memory:');
  for (const step of migrations.slice(0, format)) db.exec(step);
  const schema = schemaOf(db);
  db.close();
  return schema;
}

function isJson(type: 'object' | 'array', column: string, path = '$'): string {
  return `iif(json_valid(${column}), json_type(${column}, '${path}') IS '${type}', 0)`;
}

/** What is taken for granted of each row, beyond its types. Specs and encoded data are checked as they are used. */
const rowRules: Record<string, string[]> = {
  datasets: ["kind IN ('table', 'draws')"],
  data_versions: [isJson('object', 'reading')],
  models: [isJson('object', 'spec')],
  runs: [
    "status IN ('queued', 'running', 'stopped', 'failed', 'done')",
    `draws BETWEEN 0 AND ${limits.draws}`,
    isJson('object', 'asked'),
    isJson('object', 'spec'),
    `(convergence IS NULL OR ${isJson('array', 'convergence', '$.reasons')})`,
  ],
  simulations: [isJson('object', 'spec'), `(studied IS NULL OR ${isJson('object', 'studied')})`],
  chains: ['iteration >= 0'],
  // Only what an index holds, since the rows lie all over the file. The rest is checked as they are read.
  tiles: ['run IN (SELECT id FROM runs) AND first_draw >= 0 AND first_column >= 0'],
  reports: [isJson('array', 'items')],
};

/** For a file in the present format. It reads no draws, so it is quick on a large one. */
export function requireSoundRows(db: Connection): void {
  const tables = "SELECT name FROM sqlite_schema WHERE type = 'table' AND name != 'tiles'";
  const damaged =
    Object.keys(rowRules).find((table) =>
      db.prepare(`SELECT 1 FROM ${table} WHERE NOT (${rowRules[table].join(' AND ')})`).get(),
    ) ??
    db.prepare<[], string>(`SELECT "table" FROM (${tables}), pragma_foreign_key_check(name)`).pluck().get();
  if (damaged)
    throw new InputError(
      `${basename(db.name)} is damaged, in its table "${damaged}". Go back to a copy of it.`,
    );
}
