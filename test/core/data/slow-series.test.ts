import { describe, expect, test } from 'vitest';
import { undoTransforms } from '#core/data/levels.ts';
import { formatPeriod, periodIndex } from '#core/data/periods.ts';
import type { Frequency } from '#core/data/table.ts';
import { runInMemory } from '#core/engine/fit.ts';
import { Rng } from '#core/random/rng.ts';
import { fileOf, inspect, load } from '#test/support/data.ts';

function csv(name: string, frequency: Frequency, from: string, values: ArrayLike<number | ''>) {
  const [first, step] = [periodIndex(frequency, from), frequency === 'weekly' ? 7 : 1];
  const rows = Array.from(values, (value, t) => `${formatPeriod(frequency, first + step * t)},${value}`);
  return fileOf([`date,${name}`, ...rows].join('\n'), `${name}.csv`);
}

const counting = (length: number) => Array.from({ length }, (_, i) => i + 1);
const mixing = (...names: string[]) => ({
  join: names.map((name) => ({ file: `${name}.csv` })),
  mixed: true,
});
const filled = ({ periods, series }: ReturnType<typeof inspect>, name: string) =>
  Object.fromEntries(
    periods.flatMap((period, t) => (series[name][t] === null ? [] : [[period, series[name][t]]])),
  );
const gdp = csv('GDP', 'quarterly', '2000-Q4', [100, 110, 121]);

describe('joining mixed frequencies', () => {
  const months = csv('X', 'monthly', '2001-01', counting(7));

  test('is refused unless asked for', () => {
    expect(() => inspect([gdp, months], { import: { ...mixing('X'), mixed: false } })).toThrow(
      /GDP.csv is quarterly and X.csv is monthly.*import.mixed/,
    );
    const [weeks, days] = [
      csv('W', 'weekly', '2001-01-05', counting(9)),
      csv('D', 'daily', '2001-01-01', counting(9)),
    ];
    expect(() => inspect([weeks, days], { import: mixing('D') })).toThrow(/weekly.*daily.*one frequency\.$/);
  });

  test('puts each quarter and year in its last month, whichever file comes first', () => {
    const years = csv('A', 'annual', '2000', [5, 6]);
    for (const [first, ...others] of [
      [gdp, months, years],
      [months, years, gdp],
    ]) {
      const names = others.map(({ name }) => name.replace('.csv', ''));
      const read = inspect([first, ...others], { import: mixing(...names) });
      expect(read).toMatchObject({ frequency: 'monthly', warnings: [] });
      expect(filled(read, 'GDP')).toEqual({ '2000-12': 100, '2001-03': 110, '2001-06': 121 });
      expect(filled(read, 'A')).toEqual({ '2000-12': 5, '2001-12': 6 });
      expect(filled(read, 'X')).toMatchObject({ '2001-01': 1, '2001-07': 7 });
    }
  });

  test('among weeks, leaves out a quarter whose end they do not reach', () => {
    const read = inspect([gdp, csv('W', 'weekly', '2000-12-01', counting(25))], { import: mixing('W') });
    expect(filled(read, 'GDP')).toEqual({ '2000-12-29': 100, '2001-03-30': 110 });
    expect(read.warnings).toEqual([expect.stringMatching(/GDP.csv.*left out: 2001-Q2/)]);
  });

  test('aggregates only the faster files', () => {
    const days = csv('D', 'daily', '2001-01-01', counting(59));
    const read = inspect([gdp, days], { import: { ...mixing('D'), aggregate: { to: 'monthly' } } });
    expect(filled(read, 'D')).toEqual({ '2001-01': 16, '2001-02': 45.5 });
    expect(filled(read, 'GDP')['2001-03']).toBe(110);
  });
});

describe('transforming a slow series', () => {
  const levels = [100, 103, 101, '', 108, 112, 111, 119, 125] as const;
  const quarters = csv('GDP', 'quarterly', '2001-Q1', levels);

  test.each([['diff'], ['growth-annualized'], ['growth-yoy'], [['log-100', 'diff', 'standardize']]])(
    '%j gives what it gives in a file of its own',
    (steps) => {
      const transforms = { GDP: steps };
      const alone = load([quarters], { transforms }, { to: '2002-Q4' }).table.series[0];
      for (const [fast, to] of [
        [csv('X', 'monthly', '2001-01', counting(27)), '2003-01'],
        [csv('X', 'weekly', '2001-01-05', counting(118)), '2003-01-03'],
      ] as const) {
        const { table, warnings } = load([quarters, fast], { import: mixing('X'), transforms }, { to });
        expect(table.series[0].values.filter(Number.isFinite)).toEqual(alone.values.filter(Number.isFinite));
        expect(warnings).toEqual([expect.stringMatching(/quarterly.*own periods: GDP/)]);
        expect(undoTransforms(table.series[0], table, table.periods.length - 1)).toBeUndefined();
      }
    },
  );

  test('a series that merely has gaps still steps from row to row', () => {
    const gapped = csv('X', 'monthly', '2001-01', [1, 2, '', '', 4, '', '', 8, '', '', 16]);
    expect(filled(inspect([gapped], { transforms: { X: 'diff' } }), 'X')).toEqual({ '2001-02': 1 });
  });

  test('two downloads in levels are enough for a nowcast', () => {
    const rng = Rng.from(1, 'downloads');
    const changes = counting(241).map(() => rng.normal());
    let [x, y] = [0, 0];
    const fast = changes.map((change) => (x += change));
    const slow = counting(80).map(
      (q) => (y += 2 * changes[3 * q - 1] + changes[3 * q - 2] + 0.01 * rng.normal()),
    );
    const { table } = load([csv('Y', 'quarterly', '1990-Q1', slow), csv('X', 'monthly', '1990-01', fast)], {
      import: mixing('X'),
      transforms: { Y: 'diff', X: 'diff' },
    });
    const predictors = [{ series: 'X', to: 2, weights: 'unrestricted' }];
    const run = runInMemory(
      { model: 'midas', series: ['Y'], predictors, analyses: [{ kind: 'nowcast' }] },
      table,
    );
    [2, 1, 0].forEach((truth, lag) =>
      expect(run.results.quantities.get(`coef[Y,X.l${lag}]`)?.value).toBeCloseTo(truth, 2),
    );
    expect(run.analyses.get('nowcast')?.quantities.get('nowcast.firstLag[X,1]')?.value).toBe(2);
  });
});
