import type { Table } from '#core/data/table.ts';
import { writeCsv } from '#core/data/write.ts';
import type { DataFormat } from '#core/report/formats.ts';

/** A data set as a file that reads back as it was. */
export async function dataFile(table: Table, format: DataFormat): Promise<Uint8Array> {
  if (format === 'csv') return new TextEncoder().encode(writeCsv(table));
  // The spreadsheet library is slow to load.
  const { tableToExcel } = await import('#core/report/excel.ts');
  return tableToExcel(table);
}
