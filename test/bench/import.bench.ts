// The reader, on a file of FRED-MD's size and on three of 50 MB.
import { fileSize } from '#core/views/format.ts';
import { files, measureReading } from './support/reading.ts';
import { duration, printTable, type Row } from './support/table.ts';

const rows: Row[] = [];
for (const name of Object.keys(files)) {
  const { size, seconds, peak } = await measureReading(name);
  rows.push({ File: name, Size: fileSize(size), Time: duration(seconds), Peak: fileSize(peak) });
}
printTable(rows);
