import { readFileSync } from 'node:fs';
import { utils, write } from '@e965/xlsx';
import { inspection } from '#core/data/inspect.ts';
import { loadTable } from '#core/data/load.ts';
import { readingSchema } from '#core/data/reading.ts';
import type { DataFile } from '#core/data/table.ts';
import { parseFields } from '#core/spec/parse.ts';

export const importFolder = new URL('../fixtures/import/files/', import.meta.url);

export function importFixture(name: string): DataFile {
  return { name, bytes: readFileSync(new URL(name, importFolder)) };
}

export function fileOf(content: string | Uint8Array, name = 'data.csv'): DataFile {
  return { name, bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content };
}

/** Loads a file, or its content, with a spec as a user would write it. */
export function load(content: string | Uint8Array | DataFile[], spec = {}, sample?) {
  return loadTable(
    Array.isArray(content) ? content : [fileOf(content)],
    parseFields(readingSchema, spec),
    sample,
  );
}

/** What `inspect --json` would print. */
export function inspect(content: Parameters<typeof load>[0], spec = {}) {
  return inspection(load(content, spec));
}

/** A workbook with these rows in each sheet. A cell is a value, or a SheetJS cell such as `{ t: 'n', v: 1, z: 'yy' }`. */
export function workbookOf(sheets: Record<string, unknown[][]>, hidden: string[] = []): Uint8Array {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  for (const name of hidden) utils.book_set_sheet_visibility(book, name, 1);
  return new Uint8Array(write(book, { type: 'array', bookType: 'xlsx' }));
}
