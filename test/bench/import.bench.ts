// Times the reader on a file of FRED-MD's size and on three of 50 MB: npx node test/bench/import.bench.ts
import { execFileSync } from 'node:child_process';
import { describeTable } from '#core/data/inspect.ts';
import { readTable } from '#core/data/load.ts';
import { formatPeriod } from '#core/data/periods.ts';
import { Rng } from '#core/random/rng.ts';

const rng = Rng.from(1);
const value = () => (100 + 20 * rng.normal()).toFixed(3);
const values = (count: number) => Array.from({ length: count }, value);
const names = (count: number) => Array.from({ length: count }, (_, j) => `S${j}`);

/** Each gives the header, a row from its number, and the number of rows. */
const files: Record<string, [string, (i: number) => string, number]> = {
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

const [name] = process.argv.slice(2);
if (name === undefined) {
  // One process a file, so that each starts cold and has its own peak of memory.
  for (const file of Object.keys(files))
    execFileSync(process.execPath, [import.meta.filename, file], { stdio: 'inherit' });
} else {
  const [header, row, rows] = files[name];
  const bytes = Buffer.alloc(2 ** 26);
  let size = bytes.write(`${header}\n`);
  for (let i = 0; i < rows; i++) size += bytes.write(`${row(i)}\n`, size);
  const [start, used] = [performance.now(), process.cpuUsage()];
  const { table } = readTable([{ name, bytes: bytes.subarray(0, size) }]);
  const seconds = ((performance.now() - start) / 1000).toFixed(2);
  const cpu = (process.cpuUsage(used).user / 1e6).toFixed(2);
  const peak = Math.round(process.resourceUsage().maxRSS / 1024);
  console.log(
    `${name}, ${(size / 2 ** 20).toFixed(1)} MB: ${seconds} s (${cpu} s of CPU), peak ${peak} MB. ${describeTable(table)}`,
  );
}
