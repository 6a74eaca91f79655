import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inspection } from '#core/data/inspect.ts';
import { writeCsv } from '#core/data/write.ts';
import { inspect, load, workbookOf } from '#test/support/data.ts';

const monthNames = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const pad = (n) => String(n).padStart(2, '0');
const iso = (y, m, d) => `${y}-${pad(m)}-${pad(d)}`;
const dates = [
  iso,
  (y, m, d) => `${pad(d)}.${pad(m)}.${y}`,
  (y, m, d) => `${monthNames[m - 1]} ${d}, ${y}`,
  (y, m, d) => `${m}/${d}/${y}`,
];

/** For each frequency: the date of period t, by `Date` and not by the code under test, and its spellings. */
const calendars = {
  annual: {
    date: (t) => Date.UTC(1960 + t, 11, 31),
    spellings: [(y) => `${y}`, (y) => `${y} [YR${y}]`, ...dates],
  },
  quarterly: {
    date: (t) => Date.UTC(1960, 3 * t + 2, 28),
    spellings: [(y, m) => `${y}-Q${m / 3}`, (y, m) => `q${m / 3} ${y}`, (y, m) => `${y}:${m / 3}`, ...dates],
  },
  monthly: {
    date: (t) => Date.UTC(1960, t, 15),
    spellings: [
      (y, m) => `${y}-${pad(m)}`,
      (y, m) => `${y}m${m}`,
      (y, m) => `${y}${pad(m)}`,
      (y, m) => `${monthNames[m - 1]} ${y}`,
      ...dates,
    ],
  },
  weekly: { date: (t) => Date.UTC(1999, 0, 1 + 7 * t), spellings: dates },
  daily: { date: (t) => Date.UTC(1999, 11, 1 + t), spellings: dates.slice(0, 3) },
};

const value = fc
  .integer({ min: -9e6, max: 9e6 })
  .map((n) => n / 100 + 0.005)
  .map((x) => Number(x.toFixed(3)));

const tables = fc
  .record({
    frequency: fc.constantFrom(...Object.keys(calendars)),
    start: fc.nat(40),
    length: fc.integer({ min: 8, max: 16 }),
    names: fc.subarray(['GDP', 'prix é', 'a, "b"', '__proto__', 'x;y|z'], { minLength: 2 }),
    units: fc.constantFrom([''], ['DE', 'NA'], ['7', '8', '9']),
  })
  .chain((shape) => {
    // The first series is whole, so that no period is dropped; its first value proves the decimal mark.
    const column = (j) =>
      fc
        .array(j === 0 ? value : fc.option(value, { nil: null }), {
          minLength: shape.length - 1,
          maxLength: shape.length - 1,
        })
        .map((rest) => [0.25 + j, ...rest]);
    const unit = fc.tuple(...shape.names.map((_, j) => column(j)));
    return fc.tuple(...shape.units.map(() => unit)).map((values) => ({ ...shape, values }));
  });

function periodsOf({ frequency, start, length }, spelling) {
  const { date, spellings } = calendars[frequency];
  return Array.from({ length }, (_, t) => {
    const day = new Date(date(start + t));
    return spellings[spelling % spellings.length](
      day.getUTCFullYear(),
      day.getUTCMonth() + 1,
      day.getUTCDate(),
    );
  });
}

function expected(table) {
  const columns = (u) => ({
    periods: periodsOf(table, 0),
    series: Object.fromEntries(table.names.map((name, j) => [name, table.values[u][j]])),
  });
  const units = Object.fromEntries(table.units.map((unit, u) => [unit, columns(u)]));
  return { frequency: table.frequency, ...(table.units.length > 1 ? { units } : columns(0)) };
}

/** Each gives the rows of a file, and any options that it needs. */
const layouts = {
  down: ({ names, units, values }, periods) => ({
    rows: [
      ['Country', 'Date', ...names],
      ...units.flatMap((unit, u) =>
        periods.map((period, t) => [unit || 'US', period, ...values[u].map((column) => column[t])]),
      ),
    ],
  }),
  across: ({ names, units, values }, periods) => ({
    rows: [
      ['geo', 'Variable', ...periods],
      ...units.flatMap((unit, u) => names.map((name, j) => [unit || 'US', name, ...values[u][j]])),
    ],
  }),
  stacked: ({ names, units, values }, periods) => ({
    rows: [
      ['REF_AREA', 'ITEM', 'TIME_PERIOD', 'OBS_VALUE'],
      ...units.flatMap((unit, u) =>
        names.flatMap((name, j) => periods.map((period, t) => [unit || 'US', name, period, values[u][j][t]])),
      ),
    ],
  }),
  wide: ({ names, units, values }, periods) => ({
    options: { unitSeparator: '@' },
    rows: [
      ['period', ...units.flatMap((unit) => names.map((name) => `${name}@${unit || 'US'}`))],
      ...periods.map((period, t) => [period, ...values.flat().map((column) => column[t])]),
    ],
  }),
};

const styles = fc.record({
  layout: fc.constantFrom(...Object.keys(layouts)),
  spelling: fc.nat(7),
  container: fc.constantFrom('utf-8', 'utf-8 marked', 'utf-16le', 'latin1', 'gzip', 'workbook'),
  delimiter: fc.constantFrom(',', ';', '\t', '|'),
  locale: fc.constantFrom('en-US', 'de-DE', 'de-CH'),
  useGrouping: fc.boolean(),
  missing: fc.constantFrom('', 'NA', ':', '#N/A'),
  newline: fc.constantFrom('\n', '\r\n', '\r'),
  newestFirst: fc.boolean(),
  titled: fc.boolean(),
});

function write([header, ...body], style) {
  const rows = [header, ...(style.newestFirst ? body.toReversed() : body)];
  if (style.titled) rows.unshift(['Main aggregates'], []);
  if (style.container === 'workbook') return workbookOf({ Data: rows });
  const format = new Intl.NumberFormat(style.locale, { useGrouping: style.useGrouping });
  const spell = (cell) =>
    cell === null ? style.missing : typeof cell === 'number' ? format.format(cell) : cell;
  const quote = (text) => (/[",;|]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const text = rows.map((row) => row.map(spell).map(quote).join(style.delimiter) + style.newline).join('');
  if (style.container === 'gzip') return gzipSync(text);
  if (style.container === 'latin1') return Buffer.from(text.replaceAll('’', "'"), 'latin1');
  return style.container === 'utf-8 marked'
    ? Buffer.from(`\ufeff${text}`)
    : Buffer.from(text, style.container);
}

test('a table survives every layout and style, and then tidy CSV', () => {
  fc.assert(
    fc.property(tables, styles, (table, style) => {
      const { rows, options } = layouts[style.layout](table, periodsOf(table, style.spelling));
      const loaded = load(write(rows, style), { import: options });
      const { warnings, ...read } = inspection(loaded);
      expect(read).toEqual(expected(table));
      expect(inspect(writeCsv(loaded.table))).toEqual({ ...read, warnings: [] });
    }),
    { seed: 1, numRuns: 500 },
  );
});
