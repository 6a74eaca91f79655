import { describe, expect, test } from 'vitest';
import { noData, unitsOf } from '#core/data/table.ts';
import { writeCsv } from '#core/data/write.ts';
import { covariance, mean, standardDeviation } from '#core/diagnostics/statistics.ts';
import { simulate } from '#core/engine/simulate.ts';
import { invertGeneral, symmetricEigen } from '#core/linalg/decompositions.ts';
import { roundToEven } from '#core/models/mlgvar/draws.ts';
import { leastSquares } from '#core/models/shared/least-squares.ts';
import { countFrom } from '#core/results/quantities.ts';
import { buildPage } from '#core/views/page.ts';
import { load } from '#test/support/data.ts';
import { refusalOf, valuesOf } from '#test/support/families.ts';

const series = ['A', 'B', 'C'];
const seeds = [1, 2, 3];
const nodes = (n: number) => countFrom(1, n).map((i) => `N${i}`);
const given = {
  mean: [1, -2, 0.5],
  coef: [
    [0.4, 0.3, 0],
    [0, 0.2, -0.3],
    [0.1, 0, 0.5],
  ],
  sigma: [
    [1, 0.4, 0.1],
    [0.4, 2, -0.5],
    [0.1, -0.5, 0.8],
  ],
};

function generate(spec) {
  const made = simulate({ model: 'mlgvar', series, ...spec }, noData);
  const value = (name: string) => made.quantities.get(name)!.value!;
  const block = (name: string) =>
    [...made.quantities].filter(([key]) => key.startsWith(`${name}[`)).map(([, { value }]) => value!);
  const symmetric = (name: string, names = series, unit = '') =>
    names.map((_, i) =>
      names.map((_, j) => value(`${name}[${unit}${names[Math.max(i, j)]},${names[Math.min(i, j)]}]`)),
    );
  return { ...made, value, block, symmetric };
}

const partial = (k: number[][], i: number, j: number) => -k[i][j] / Math.sqrt(k[i][i] * k[j][j]);

function expectMean(values: ArrayLike<number>, truth: number) {
  expect(Math.abs(mean(values) - truth)).toBeLessThan(
    (5 * standardDeviation(values)) / Math.sqrt(values.length),
  );
}

test.each([
  [2, 1, 1],
  [2, 200, 3],
  [3, 200, 1],
  [5, 30, 2],
  [10, 1, 3],
  [10, 40, 1],
  [10, 10, 3],
])('%i nodes, %i units and %i lags are stationary, with positive definite covariances', (n, units, lags) => {
  for (const seed of seeds) {
    const names = nodes(n);
    const made = generate({
      series: names,
      units,
      lags,
      length: 5,
      seed,
      moderator: seed === 2,
      skew: seed === 3,
    });
    expect(made.value('radius')).toBeLessThan(1);
    expect([...made.quantities.values()].every(({ value }) => Number.isFinite(value))).toBe(true);
    const matrices = countFrom(1, units).map((u) => made.symmetric('unit.sigma', names, `${u},`));
    if (units > 1) matrices.push(made.symmetric('betweenCov', names));
    expect(Math.min(...matrices.map((rows) => symmetricEigen(rows).values[0]))).toBeGreaterThan(0);
  }
});

test.each([[0], [[6, -3, 0]]])(
  'least squares recovers one long unit, with shocks of skew %j',
  (innovationSkew) => {
    const parameters = {
      ...given,
      main: [0.5, 0, -0.3],
      interaction: [
        [0, 0.2, 0],
        [0, 0, 0],
        [-0.25, 0, 0.1],
      ],
    };
    const made = generate({ units: 1, length: 50_000, moderator: true, innovationSkew, parameters });
    const table = made.table();
    const m = valuesOf(table, 'M').slice(0, -1);
    const lagged = series.map((name, j) =>
      valuesOf(table, name)
        .slice(0, -1)
        .map((value) => value - given.mean[j]),
    );
    const columns = [
      m.map(() => 1),
      ...lagged,
      m,
      ...lagged.map((values) => values.map((value, t) => value * m[t])),
    ];
    const named = (values: Float64Array) => ({ name: '', values });
    const fits = leastSquares(
      series.map((name) => named(valuesOf(table, name).slice(1))),
      columns.map(named),
    );
    const inverse = invertGeneral(
      columns.map((a) => columns.map((b) => a.reduce((total, value, t) => total + value * b[t], 0))),
    )!;
    fits.forEach(({ coefficients }, i) => {
      [given.mean[i], ...given.coef[i], parameters.main[i], ...parameters.interaction[i]].forEach(
        (truth, k) => {
          expect(Math.abs(coefficients[k] - truth)).toBeLessThan(
            5 * Math.sqrt(given.sigma[i][i] * inverse[k][k]),
          );
        },
      );
    });
    const precision = invertGeneral(fits.map((a) => fits.map((b) => covariance(a.residuals, b.residuals))))!;
    for (const [i, j] of [
      [1, 0],
      [2, 0],
      [2, 1],
    ]) {
      expect(
        Math.abs(partial(precision, i, j) - made.value(`contemporaneous[${series[i]},${series[j]}]`)),
      ).toBeLessThan(0.03);
    }
  },
);

test.each([0, 5])('5000 units scatter as stated, with a skew of %i', (skew) => {
  const made = generate({
    units: 5000,
    output: 'networks',
    skew,
    unitMeanSd: [0.5, 2],
    unitSlopeSd: [0.02, 0.05],
    parameters: { coef: given.coef },
  });
  const over = (name: string, labels: string) =>
    countFrom(1, 5000).map((u) => made.value(`unit.${name}[${u},${labels}]`));
  const gaps = series.map((name) => over('mean', name).map((value) => value - made.value(`mean[${name}]`)));
  series.forEach((row, i) => {
    expectMean(gaps[i], 0);
    series.slice(0, i + 1).forEach((column, j) => {
      expectMean(
        gaps[i].map((gap, u) => gap * gaps[j][u]),
        made.value(`betweenCov[${row},${column}]`),
      );
      expectMean(over('sigma', `${row},${column}`), made.value(`sigma[${row},${column}]`));
      const slopes = over('coef', `${row},${column}.l1`);
      expectMean(slopes, given.coef[i][j]);
      expectMean(
        slopes.map((slope) => (slope - given.coef[i][j]) ** 2),
        made.value(`slopeSd[${row},${column}.l1]`) ** 2,
      );
    });
  });
});

test('halves round to even', () => {
  expect([0.5, 1.5, 2.4, 2.6, 4.5, (1 - 0.7) * 15].map(roundToEven)).toEqual([0, 2, 2, 3, 4, 4]);
});

test.each([0, 0.25, 0.5, 0.9, 1])('a sparsity of %f gives its number of edges', (sparsity) => {
  for (const [n, lags] of [
    [2, 1],
    [3, 2],
    [6, 1],
    [10, 1],
  ]) {
    const { value } = generate({ series: nodes(n), lags, sparsity, output: 'networks', units: 3, seed: n });
    const edges = roundToEven(((1 - sparsity) * n * (n - 1)) / 2);
    expect([value('edges.between'), value('edges.contemporaneous')]).toEqual([edges, edges]);
    const left = n * n * lags - roundToEven(sparsity * n * n * lags);
    expect(value('edges.temporal')).toBeGreaterThanOrEqual(left);
    expect(value('edges.temporal')).toBeLessThanOrEqual(left + n);
  }
});

describe('moderation', () => {
  const moderated = (moderator, spec = {}) => generate({ units: 3, output: 'networks', moderator, ...spec });

  test.each([
    ['random', false, false],
    ['fixed', true, true],
    ['fixed-main', true, false],
    ['fixed-interactions', false, true],
    ['centered', false, false],
  ])('%s effects have exact counts, lie in their ranges, and are shared as stated', (effects, ...shared) => {
    const made = moderated({ effects, main: 2, interactions: 4, mainRange: [0.5, 0.6] });
    expect([made.value('edges.main'), made.value('edges.interaction')]).toEqual([2, 4]);
    (
      [
        ['main', 2, 0.5, 0.6],
        ['interaction', 4, 0.1, 0.3],
      ] as const
    ).forEach(([name, count, low, high], k) => {
      const effects = made.block(`unit.${name}`).filter(Boolean);
      expect(effects.filter((value) => Math.abs(value) >= low && Math.abs(value) <= high)).toHaveLength(
        3 * count,
      );
      expect(new Set(effects).size).toBe(shared[k] ? count : 3 * count);
    });
  });

  test.each(['full', 'partial', 'full-main', 'partial-main', 'main-only'])(
    'the type %s holds, with slopes drawn or given',
    (type) => {
      for (const seed of countFrom(1, 20)) {
        const made = moderated(
          { type, interactions: seed % 2 ? 2 : 1e-9 },
          { seed, parameters: seed > 10 ? given : {} },
        );
        const [slopes, mains] = [made.block('coef'), made.block('main')];
        const cells = made.block('interaction').flatMap((value, cell) => (value === 0 ? [] : [cell]));
        expect(cells).toHaveLength(type === 'main-only' ? 0 : 1 + (seed % 2));
        for (const cell of cells) {
          expect(slopes[cell] === 0).toBe(type.startsWith('full'));
          if (type.endsWith('-main')) expect(mains[Math.floor(cell / 3)] === 0).toBe(type === 'full-main');
        }
      }
    },
  );

  test('a count that the type rules out is warned of', () => {
    expect(moderated({ type: 'full-main', main: 3, interactions: 1 }).warnings.join()).toContain(
      'exactly 3 main effects',
    );
  });

  test('its own seed alone fixes the effects', () => {
    const [a, b, c] = [
      [1, 7],
      [2, 7],
      [1, 8],
    ].map(([seed, own]) => moderated({ seed: own, type: 'full' }, { seed, output: 'data' }));
    for (const name of ['unit.main', 'unit.interaction']) {
      expect(b.block(name)).toEqual(a.block(name));
      expect(c.block(name)).not.toEqual(a.block(name));
    }
    expect(b.block('coef')).not.toEqual(a.block('coef'));
  });

  test('the moderator alone is the one in the data', () => {
    const [alone, whole] = ['moderator', 'data'].map(
      (output) => moderated({ kind: 'ar', ordinal: true }, { output, burn: 0 }).table().panel!.units[1].table,
    );
    expect(alone.series).toEqual(whole.series.slice(-1));
    expect(mean(valuesOf(alone, 'M'))).toBeCloseTo(0, 12);
    expect(new Set(valuesOf(alone, 'M')).size).toBeLessThanOrEqual(5);
  });
});

test.each([true, false])('levels rise with the continuous values (within units: %s)', (within) => {
  for (const seed of seeds) {
    const [plain, cut] = [undefined, { levels: 4, within }].map((ordinal) => generate({ seed, ordinal }));
    expect(cut.warnings).toEqual([]);
    const [values, levels] = [plain, cut].map((made) => {
      const pieces = unitsOf(made.table()).map(({ table }) => [...valuesOf(table, 'B')]);
      return within ? pieces : [pieces.flat()];
    });
    levels.forEach((column, u) => {
      expect(column.every((level) => [1, 2, 3, 4].includes(level))).toBe(true);
      expect(new Set(column).size).toBeGreaterThanOrEqual(3);
      expect([...column.keys()].sort((a, b) => values[u][a] - values[u][b]).map((t) => column[t])).toEqual(
        column.toSorted(),
      );
    });
  }
  const far = generate({ ordinal: { levels: 3, within, thresholds: { B: [1e6, 2e6] } } });
  expect(far.warnings.join()).toContain('Fewer than 3 levels occur in B');
});

test('skewed shocks lean as asked, and keep their mean', () => {
  const sigma = [
    [1, 0, 0],
    [0, 4, 0],
    [0, 0, 1],
  ];
  const table = generate({
    units: 1,
    lags: 0,
    length: 20_000,
    innovationSkew: [4, -4, 0],
    parameters: { mean: [0, 0, 0], sigma },
  }).table();
  const cubes = series.map((name) => valuesOf(table, name).map((value) => value ** 3));
  for (const name of series) expectMean(valuesOf(table, name), 0);
  expect([mean(cubes[0]) > 0.1, mean(cubes[1]) < -0.8]).toEqual([true, true]);
  expectMean(cubes[2], 0);
});

test('units have their own lengths, and the written panel reads back', () => {
  const table = generate({ units: 3, length: [4, 9, 6], moderator: true }).table();
  const text = writeCsv(table);
  expect(text).toMatch(/^unit,period,A,B,C,M\n1,1,/);
  const { units } = load(text).table.panel!;
  expect(units.map((unit) => unit.table.periods.length)).toEqual([4, 9, 6]);
  expect(valuesOf(units[2].table, 'C')).toEqual(valuesOf(table.panel!.units[2].table, 'C'));
  expect(writeCsv(generate({ units: 1 }).table())).toMatch(/^period,A,B,C\n/);
});

test('networks alone are those of the data, and a list of seeds gives each seed’s replicate', () => {
  const [data, networks] = ['data', 'networks'].map((output) => [
    ...generate({ output, lags: 2, seed: 5 }).quantities,
  ]);
  expect(networks).toEqual(data.filter(([name]) => !name.startsWith('y[')));
  const second = (spec, name) => valuesOf(generate(spec).table().panel!.units[3].table, name);
  expect(second({ paths: 2, seed: [9, 5] }, 'B_2')).toEqual(second({ seed: 5 }, 'B'));
});

test('kept networks stay the same under another seed', () => {
  const spec = { moderator: { type: 'partial' }, lags: 2, ordinal: true };
  const made = generate(spec);
  const pages = made.generator.pages.map((page) => buildPage({}, (controls) => page.build(made, controls)));
  expect(JSON.stringify(pages)).not.toMatch(/null|NaN/);
  const [networks, keep] = pages[0].views;
  expect(networks).toMatchObject({
    networks: [{ directed: true }, { directed: false }, { title: 'Between units' }],
  });
  const again = generate({ ...spec, ...(keep as { actions }).actions[0].link.variant, seed: 2 });
  for (const name of ['temporal', 'contemporaneous', 'between', 'interaction'])
    expect(again.block(name)).toEqual(made.block(name));
  expect(again.block('unit.coef')).not.toEqual(made.block('unit.coef'));
});

test.each([
  [{ series: ['A'] }, /^series/],
  [{ moderator: { name: 'B' } }, /^moderator.name/],
  [{ moderator: true, lags: 0 }, /^moderator/],
  [{ moderator: { ar: 1 } }, /^moderator.ar/],
  [{ moderator: { main: 4 } }, /^moderator.main: asks for 4/],
  [{ moderator: { type: 'full', interactions: 7 } }, /only 6 cells/],
  [{ moderator: { values: [1] } }, /^moderator.values: .*one unit/],
  [{ moderator: { interactions: 9, interactionRange: [5, 6] }, units: 1 }, /unitSlopeSd.*interactionRange/],
  [{ unitMeanSd: [2, 1] }, /^unitMeanSd/],
  [{ shrinkFixed: 1 }, /^shrinkFixed/],
  [{ length: [5, 5] }, /^length/],
  [{ length: 1_000_000 }, /^length/],
  [{ parameters: { coef: [[0.5]] } }, /^parameters.coef/],
  [{ parameters: { coef: given.coef }, unitSlopeSd: [90, 99] }, /^unitSlopeSd/],
  [{ parameters: { betweenCov: given.coef } }, /^parameters.betweenCov/],
  [{ parameters: given, contemporaneous: 'random' }, /^parameters.sigma/],
  [{ ordinal: { levels: 3, thresholds: { A: [1, 1] } } }, /thresholds.A: must rise/],
  [{ units: 1, length: 1, burn: 0, innovations: [[0, 0, 0]], innovationSkew: true }, /innovationSkew/],
])('%j is refused', (spec, message) => {
  expect(refusalOf(() => generate(spec))).toMatch(message);
});
