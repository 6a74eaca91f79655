import { describe, expect, test } from 'vitest';
import { dayNumber } from '#core/data/calendar.ts';
import { formatPeriod, periodHolding } from '#core/data/periods.ts';
import { noData, type Table } from '#core/data/table.ts';
import { writeCsv } from '#core/data/write.ts';
import { mean, sum } from '#core/diagnostics/statistics.ts';
import { runInMemory } from '#core/engine/fit.ts';
import { simulate } from '#core/engine/simulate.ts';
import { invertGeneral } from '#core/linalg/decompositions.ts';
import { midas } from '#core/models/midas/index.ts';
import { thetaOf } from '#core/models/midas/weights.ts';
import { Rng } from '#core/random/rng.ts';
import { countFrom } from '#core/results/quantities.ts';
import { load } from '#test/support/data.ts';
import { exampleTable, pagesOf, refusalOf, valuesOf, withSeries } from '#test/support/families.ts';

const noise = (label: string) => (row: number) => Rng.from(1, label, row).normal();
const x = noise('x');
const slow = (row: number) =>
  1 + x(row) + 0.7 * x(row - 1) + 0.4 * x(row - 2) + 0.2 * x(row - 3) + 0.3 * noise('e')(row);

/** From 1980-01, with Y in each quarter's last month. */
function monthly(rows: number, made = {}): Table {
  const periods = countFrom(0, rows - 1).map((row) => formatPeriod('monthly', 1980 * 12 + row));
  return withSeries(
    { ...noData, frequency: 'monthly', periods },
    { X: x, Y: (row) => (row % 3 === 2 ? slow(row) : NaN), ...made },
  );
}

const table = monthly(302);
const run = (spec, data = table) => runInMemory({ model: 'midas', series: ['Y'], ...spec }, data);
const figures = (spec, data = table) => run(spec, data).results.quantities;
const generate = (spec, data = noData) => simulate({ model: 'midas', series: ['Y'], ...spec }, data);
const analyse = (kind, options, spec = {}, data = table) =>
  run({ ...spec, analyses: [{ kind, ...options }] }, data).analyses.get(kind)!;

const truths = {
  'exp-almon': [2, 0.5, -0.08],
  beta: [2, 1.6, 4],
  almon: [0.5, 0.1, -0.012],
  'linear-exponential': [0.2, 30, -20, -150],
};

describe.each(Object.entries(truths))('%s weights', (weights, truth) => {
  const predictor = { series: 'X', from: 1, to: 12, weights, degree: 2 };
  const spec = {
    ratio: 4,
    predictors: [{ ...predictor, process: { ar: [0.3] } }],
    parameters: { const: 1, ar: [0.4], sd: 0.3, weights: { X: truth } },
  };

  test('a written simulation is fitted back, with errors that cover the truth', () => {
    const scores = countFrom(1, 30).flatMap((seed) => {
      const made = generate({ ...spec, seed });
      const recovery = midas.generator!.recovery!(made.spec, made);
      const fitted = figures(recovery.spec, seed === 1 ? load(writeCsv(made.table())).table : made.table());
      expect([fitted.get('converged')!.value, fitted.get('observations')!.value]).toEqual([1, 199]);
      return ['impact[X]', 'coef[Y,X.l4]', 'coef[Y,Y.l1]', 'coef[Y,const]'].map((name) => {
        const { value, se } = fitted.get(name)!;
        return (value! - recovery.truth.get(name)!) / se!;
      });
    });
    const meanSquare = mean(scores.map((z) => z * z));
    expect(meanSquare).toBeGreaterThan(0.5);
    expect(meanSquare).toBeLessThan(1.7);
  });

  test.each(['classical', 'newey-west'])('%s errors agree with numerical derivatives', (standardErrors) => {
    const data = generate({ ...spec, parameters: { ...spec.parameters, ar: [] } }).table();
    const fitted = figures({ predictors: [predictor], intercept: false, standardErrors, hacLags: 3 }, data);
    const estimates = truth.map((_, i) => fitted.get(`weight[X,${i + 1}]`)!);
    const at = estimates.map(({ value }) => value!);
    const [y, fast] = [valuesOf(data, 'Y'), valuesOf(data, 'X')];
    const ends = [...y.keys()].filter((row) => !Number.isNaN(y[row]));
    const meanAt = (point: number[], row: number) =>
      sum(thetaOf(predictor as never, point).map((weight, i) => weight * fast[row - 1 - i]));
    const e = ends.map((row) => y[row] - meanAt(at, row));
    const j = at.map((value, a) => {
      const step = 1e-5 * Math.abs(value);
      return ends.map(
        (row) => (meanAt(at.with(a, value + step), row) - meanAt(at.with(a, value - step), row)) / (2 * step),
      );
    });
    const inner = (a: number[], b: number[]) => sum(a.map((value, t) => value * b[t]));
    const inverse = invertGeneral(j.map((a) => j.map((b) => inner(a, b))))!;
    estimates.forEach(({ se }, a) => {
      const influence = e.map(
        (error, t) =>
          error *
          inner(
            inverse[a],
            j.map((slopes) => slopes[t]),
          ),
      );
      const robust = sum(
        influence.flatMap((one, t) =>
          influence.map((other, u) => Math.max(0, 1 - Math.abs(t - u) / 4) * one * other),
        ),
      );
      const classical = (inverse[a][a] * inner(e, e)) / (ends.length - at.length);
      expect(Math.abs(inner(j[a], e)) / Math.sqrt(inner(j[a], j[a]) * inner(e, e))).toBeLessThan(1e-6);
      expect(Math.sqrt(standardErrors === 'classical' ? classical : robust) / se!).toBeCloseTo(1, 3);
    });
  });
});

test('two curved predictors are both found, whatever their units, even with more lags than periods', () => {
  const predictors = ['X', 'Z'].map((series) => ({ series, to: 39, process: {} }));
  const parameters = { sd: 0.02, weights: { X: [2, 0.4, -0.02], Z: [-1, -0.2, 0] } };
  const data = generate({ ratio: 20, length: 70, predictors, parameters }).table();
  const fitted = figures({}, withSeries(data, { Z: (row) => 1e8 * valuesOf(data, 'Z')[row] }));
  for (const [name, truth] of Object.entries({
    'weight[X,2]': 0.4,
    'weight[Z,2]': -0.2,
    'impact[Z]': -1e-8,
  })) {
    const { value, se } = fitted.get(name)!;
    expect(Math.abs(value! - truth)).toBeLessThan(4 * se!);
    expect(se).toBeLessThan(0.2 * Math.abs(truth));
  }
});

test('weights that collapse on one lag give its coefficient, and no errors for the shape', () => {
  const y = (row: number) =>
    row % 3 === 2 ? 2 * x(row - 2) - 0.3 * (x(row - 1) + x(row - 3)) + 0.1 * noise('e')(row) : NaN;
  const data = monthly(302, { Y: y });
  const { quantities, warnings } = run({}, data).results;
  const single = figures(
    { sample: { from: '1980-04' }, predictors: [{ series: 'X', from: 2, to: 2, weights: 'unrestricted' }] },
    data,
  );
  expect(warnings.join()).toContain('collapse on 1 lag');
  expect(quantities.get('coef[Y,X.l2]')!.value).toBeCloseTo(single.get('coef[Y,X.l2]')!.value!, 6);
  expect(quantities.get('weight[X,2]')!.se).toBeUndefined();
  expect(quantities.get('weight[X,1]')!.se).toBeGreaterThan(0);
});

describe('the calendar', () => {
  test('a blank on the grid is a missing value, and takes the period that needs it as a lag', () => {
    const holed = withSeries(table, { Y: (row) => (row === 152 ? NaN : valuesOf(table, 'Y')[row]) });
    const { quantities, warnings } = run({ lags: 1 }, holed).results;
    expect(quantities.get('observations')!.value).toBe(97);
    expect(warnings.join()).toContain('1992-Q3 and 1992-Q4');
  });

  test('values dated by their first month are refused, or moved', () => {
    const early = withSeries(table, { Y: (row) => valuesOf(table, 'Y')[row + 2] ?? NaN });
    expect(refusalOf(() => run({}, early))).toMatch(/"Y" has a value in 1980-01.*first month/);
    expect(figures({ moveToPeriodEnd: true }, early)).toEqual(figures({}));
  });

  test.each([
    ['weekly', 7, 'quarterly', 13],
    ['weekly', 7, 'monthly', 4],
    ['daily', 1, 'monthly', 22],
  ] as const)('%s rows (every %i days) within %s periods', (frequency, step, slowFrequency, ratio) => {
    const all = countFrom(0, 6000 / step)
      .map((k) => dayNumber(2000, 1, 5) + step * k)
      .filter((day) => (day + 3) % 7 < 5);
    const isEnd = (row: number) =>
      periodHolding(slowFrequency, all[row]) !== periodHolding(slowFrequency, all[row + 1]);
    const last = all.findLastIndex((_, row) => row < all.length - 70 && isEnd(row));
    const next = all.findIndex((_, row) => row > last && isEnd(row));
    const periods = all.slice(0, last + 3).map((day) => formatPeriod(frequency, day));
    const data = withSeries(
      { ...noData, frequency, periods },
      { X: x, Y: (row) => (isEnd(row) ? slow(row) : NaN) },
    );
    const { problem, analyses } = run({ analyses: [{ kind: 'nowcast' }] }, data);
    expect(problem.spec).toMatchObject({ predictors: [{ to: 2 * ratio - 1 }] });
    const { quantities, detail } = analyses.get('nowcast')!;
    expect(quantities.get('nowcast.firstLag[X,1]')!.value).toBe(next - last - 2);
    expect(detail).toMatchObject({
      steps: [{ period: formatPeriod(slowFrequency, periodHolding(slowFrequency, all[next])) }],
    });
  });
});

describe('looking ahead', () => {
  const spec = { lags: 1, sample: { to: '2000-01' } };

  test('a forecast is the mean and spread of the simulated future', () => {
    const { quantities } = analyse('forecast', { horizon: 3 }, spec);
    const still = generate({ ...spec, length: 3, innovations: [0, 0, 0] }, table).quantities;
    const drawn = generate({ ...spec, length: 3, paths: 4000 }, table).quantities;
    const { value, se } = quantities.get('forecast[Y,3]')!;
    expect(value).toBeCloseTo(still.get('y[Y,3]')!.value!, 10);
    expect(drawn.get('y[Y,3]')!.sd! / se!).toBeCloseTo(1, 1);
    expect(refusalOf(() => analyse('forecast', {}))).toMatch(/2005-Q1 needs "X" in 2005-03.*nowcast/);
  });

  test('a nowcast is the forecast of a model whose lags start at the edge, and reads nothing after the sample', () => {
    const { quantities } = analyse('nowcast', { horizon: 2 }, spec);
    const slid = analyse(
      'forecast',
      {},
      { ...spec, predictors: [{ series: 'X', from: 2, to: 7 }] },
    ).quantities;
    expect(quantities.get('nowcast[Y,1]')).toEqual(slid.get('forecast[Y,1]'));
    expect([1, 2].map((h) => quantities.get(`nowcast.firstLag[X,${h}]`)!.value)).toEqual([2, 5]);
    const cut = analyse('nowcast', { horizon: 2 }, spec, monthly(241)).quantities;
    expect(cut.get('nowcast[Y,2]')).toEqual(quantities.get('nowcast[Y,2]'));
  });

  test('a backtest scores the nowcasts that would have been made, and gains from further rows', () => {
    const backtest = (rowsKnown: number) =>
      analyse('backtest', { from: '1999-Q4', horizon: 1, rowsKnown }, { lags: 1 });
    const { value } = analyse('nowcast', {}, spec).quantities.get('nowcast[Y,1]')!;
    expect((backtest(1).detail as { scores }).scores[0]).toMatchObject({
      origin: '1999-Q4',
      mean: value,
      outcome: slow(242),
    });
    const [none, all] = [0, 3].map((rows) => backtest(rows).quantities.get('backtest.rmse[Y,1]')!.value!);
    expect(all).toBeLessThan(0.5 * none);
  });
});

test('a simulation follows the equation from its earlier values', () => {
  const parameters = { const: 1, ar: [0.5, 0.25], sd: 2, theta: { X: [1, -1] } };
  const spec = { predictors: [{ series: 'X', from: 1 }], parameters, length: 1, innovations: [0.5] };
  const outside = 1 + x(298) - x(297);
  const first = (own) => generate({ ...spec, ...own }, table).quantities;
  expect(first({}).get('y[Y,1]')!.value).toBeCloseTo(outside + 0.75 * 4 + 1, 12);
  expect(first({ presample: { values: [8, 2] } }).get('expected[1]')!.value).toBeCloseTo(outside + 1 + 2, 12);
});

test.each([
  [{ ratio: 2 }, /^ratio: is 2/],
  [{ series: ['X'], predictors: [{ series: 'Y' }] }, /"X" has values in consecutive rows/],
  [{ predictors: [{ series: 'X', from: 4, to: 3 }] }, /from: is 4/],
  [{ predictors: [{ series: 'X', to: 1 }] }, /3 parameters, more than the lags/],
  [{ sample: { to: '1981-06' } }, /5 periods.*6 are needed/],
  [{ predictors: [{ series: 'S' }] }, /"S" is mostly blank/],
  [{ predictors: [{ series: 'T' }] }, /collinear: T.l1/],
])('a fit of %j is refused', (spec, message) => {
  const data = withSeries(table, { S: (row) => (row % 3 === 2 ? x(row) : NaN), T: (row) => row });
  expect(refusalOf(() => run({ predictors: [{ series: 'X' }], ...spec }, data))).toMatch(message);
});

test.each([
  [{ ratio: undefined }, /^ratio: is needed/],
  [{ predictors: [{ series: 'X' }] }, /process: is needed/],
  [{ predictors: [{ series: 'X', process: { ar: [1] } }] }, /not stationary/],
  [{ parameters: { sd: 1 } }, /neither theta nor weights/],
  [{ parameters: { theta: { X: [1] }, weights: { X: [1, 0, 0] } } }, /both theta and weights/],
  [{ parameters: { weights: { X: [1, 0] } } }, /take 3 numbers/],
  [{ parameters: { theta: { X: [1] }, ar: [1] } }, /^parameters.ar: .*presample/],
  [{ distribution: 'student-t' }, /^parameters.shape/],
  [{ bootstrap: true }, /^bootstrap/],
  [{ innovations: [1] }, /^innovations: needs 200/],
])('a simulation of %j is refused', (spec, message) => {
  const sound = { ratio: 3, predictors: [{ series: 'X', process: {} }], parameters: { theta: { X: [1] } } };
  expect(refusalOf(() => generate({ ...sound, ...spec }))).toMatch(message);
});

test('the example has its pages, which date the target and the newest values', () => {
  const [{ spec, data }] = midas.examples;
  const pages = pagesOf(
    { ...spec, analyses: [{ kind: 'nowcast' }, { kind: 'backtest' }] },
    exampleTable(data),
  );
  const { views } = pages.get('analysis:nowcast')!;
  expect(views.map(({ id }) => id)).toEqual(['fans', 'newest', 'vintages', 'numbers']);
  expect(views[1]).toMatchObject({
    rows: [{ cells: ['2009', expect.any(Number), expect.any(Number), '2009-Q3'] }],
  });
});
