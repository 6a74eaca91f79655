import { readTable } from '#core/data/load.ts';
import { formatPeriod } from '#core/data/periods.ts';
import { Rng } from '#core/random/rng.ts';
import { apart, timed } from './measure.ts';

const rng = Rng.from(1);
const value = () => (100 + 20 * rng.normal()).toFixed(3);
const values = (count: number) => Array.from({ length: count }, value);
const names = (count: number) => Array.from({ length: count }, (_, j) => `S${j}`);

/** Each gives the header, a row from its number, and the number of rows. */
export const files: Record<string, [string, (i: number) => string, number]> = {
  '800 × 130': [
    `sasdate,${names(130)}`,
    (i) => `${(i % 12) + 1}/1/${1959 + Math.floor(i / 12)},${values(130)}`,
    800,
  ],
  'wide, daily': [`date,${names(130)}`, (i) => `${formatPeriod('daily', i)},${values(130)}`, 53_500],
  'wide, decimal commas': [
    `Datum;${names(130).join(';')}`,
    (i) => `${formatPeriod('daily', i)};${values(130).join(';').replaceAll('.', ',')}`,
    53_500,
  ],
  'stacked records': [
    'DATAFLOW,freq,s_adj,na_item,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG',
    (i) =>
      `ESTAT:NAMQ_10(1.0),M,${i % 2 ? 'SCA' : 'NSA'},B${(i >> 1) % 25},G${Math.floor(i / 50) % 40},` +
      `${formatPeriod('monthly', 23_700 + Math.floor(i / 2000))},${value()},`,
    1_060_000,
  ],
};

export async function readFile(name: string) {
  const [header, row, rows] = files[name];
  const bytes = Buffer.alloc(2 ** 26);
  let size = bytes.write(`${header}\n`);
  for (let i = 0; i < rows; i++) size += bytes.write(`${row(i)}\n`, size);
  const { seconds } = await timed(() => readTable([{ name, bytes: bytes.subarray(0, size) }]));
  return { size, seconds };
}

export const measureReading = apart(import.meta.url, readFile);
