import { describe, expect, test } from 'vitest';
import { noData, type Table } from '#core/data/table.ts';
import { writeCsv } from '#core/data/write.ts';
import { mean, standardDeviation, variance } from '#core/diagnostics/statistics.ts';
import { binomial } from '#core/distributions/binomial.ts';
import { runInMemory } from '#core/engine/fit.ts';
import { planRun } from '#core/engine/plan.ts';
import { simulate } from '#core/engine/simulate.ts';
import { invertGeneral } from '#core/linalg/decompositions.ts';
import { families, familyNames } from '#core/models/glm/families.ts';
import { glm } from '#core/models/glm/index.ts';
import { links } from '#core/models/glm/links.ts';
import { Rng } from '#core/random/rng.ts';
import { countFrom } from '#core/results/quantities.ts';
import { load } from '#test/support/data.ts';
import { exampleTable, pagesOf, refusalOf, valuesOf, withSeries } from '#test/support/families.ts';

function rows(count: number, made: Record<string, (row: number) => number>): Table {
  return withSeries({ ...noData, periods: countFrom(1, count).map(String) }, made);
}

const base = rows(400, { X: (t) => Math.sin(t), W: (t) => 1 + (t % 4) });
const fit = (spec, table) => runInMemory({ model: 'glm', series: ['Y'], ...spec }, table).results;
const generate = (spec, table = base) => simulate({ model: 'glm', series: ['Y'], ...spec }, table);
const csv = (text: string) => load(text.replaceAll(' ', '\n')).table;

const pairs = familyNames.flatMap((family) => families[family].links.map((link) => ({ family, link })));

describe.each(pairs)('$family with the $link link', ({ family, link }) => {
  const { apply, invert } = links[link];
  const [low, high] = family === 'binomial' ? [0.3, 0.6] : [3, 5];
  const { needs } = families[family] as { needs?: string };
  const parameters = {
    const: apply(low),
    exogenous: { X: (apply(high) - apply(low)) / 2 },
    ...(needs && { [needs]: needs === 'shape' ? 4 : 0.05 }),
  };
  const weighted = families[family].weights !== 'repeats';
  const spec = { family, link, exogenous: ['X'], ...(weighted && { weights: 'W' }), parameters };
  const made = generate(spec);
  const table = made.table();
  const recovery = glm.generator!.recovery!(made.spec, made);
  const { quantities, warnings } = fit(recovery.spec, table);

  test('the fit finds the truth', () => {
    expect(warnings).toEqual([]);
    for (const [name, truth] of recovery.truth) {
      const { value, se = 0.1 * truth } = quantities.get(name)!;
      expect(Math.abs(value! - truth), name).toBeLessThan(4 * se!);
    }
  });

  test('the estimates solve the likelihood equations, and their errors invert the information', () => {
    const estimates = ['const', 'X.l0'].map((name) => quantities.get(`coef[sim_1,${name}]`)!);
    const shape = quantities.get('shape')?.value ?? 1;
    const [score, information] = [
      [0, 0],
      [
        [0, 0],
        [0, 0],
      ],
    ];
    valuesOf(table, 'sim_1').forEach((y, t) => {
      const x = [1, Math.sin(t)];
      const eta = estimates[0].value! + estimates[1].value! * x[1];
      const slope = (invert(eta + 1e-7) - invert(eta - 1e-7)) / 2e-7;
      const weight = (weighted ? 1 + (t % 4) : 1) / families[family].variance(invert(eta), shape);
      x.forEach((own, i) => {
        score[i] += weight * (y - invert(eta)) * slope * own;
        x.forEach((other, j) => (information[i][j] += weight * slope ** 2 * own * other));
      });
    });
    const inverse = invertGeneral(information)!;
    estimates.forEach(({ se }, i) => {
      expect(Math.abs(score[i]) / Math.sqrt(information[i][i])).toBeLessThan(1e-6);
      expect(Math.sqrt(quantities.get('dispersion')!.value! * inverse[i][i]) / se!).toBeCloseTo(1, 6);
    });
  });
});

test.each(familyNames)(
  '%s: draws, and values at normal scores, have the stated mean and variance',
  (family) => {
    const {
      needs,
      variance: unit,
      links: [link],
      weights,
    } = families[family] as (typeof families)['gamma'];
    const mu = family === 'binomial' ? 0.3 : 2;
    const parameters = {
      const: links[link].apply(mu),
      ...(needs && { [needs]: needs === 'shape' ? 3 : 0.2 }),
    };
    const dispersion = weights !== 'precision' ? 1 : needs === 'shape' ? 1 / 3 : 0.2;
    const spec = { family, parameters, length: 5000 };
    const rng = Rng.from(1, family);
    for (const innovations of [undefined, countFrom(1, 5000).map(() => rng.normal())]) {
      const y = valuesOf(generate({ ...spec, innovations }, noData).table(), 'sim_1');
      const error = (values: Float64Array) => (4.5 * standardDeviation(values)) / Math.sqrt(5000);
      expect(Math.abs(mean(y) - mu)).toBeLessThan(error(y));
      expect(Math.abs(variance(y) - dispersion * unit(mu, 3))).toBeLessThan(
        error(y.map((value) => (value - mu) ** 2)),
      );
    }
  },
);

test('the binomial law’s masses add up to its distribution function', () => {
  const theta = Float64Array.of(0.35, 9);
  let total = 0;
  for (const k of countFrom(0, 10)) {
    total += Math.exp(binomial.logDensity(k, theta, new Float64Array(2)));
    expect(binomial.cdf(k, theta, 'lower')).toBeCloseTo(total, 12);
    expect(binomial.cdf(k, theta, 'upper')).toBeCloseTo(1 - total, 12);
  }
});

describe('the four forms of a binomial response', () => {
  const grouped = csv('Y,S,N,X 1,0.25,4,0 2,0.5,4,1 4,0.8,5,2');
  const single = [
    [1, 4],
    [2, 4],
    [4, 5],
  ].flatMap(([won, tried], x) => countFrom(1, tried).map((k) => [Number(k <= won), x]));
  const words = csv(`Y,X ${single.map(([y, x]) => `${y ? 'up' : 'down'},${x}`).join(' ')}`);
  const spec = { family: 'binomial', exogenous: ['X'] };
  const slope = (own, table, name = 'Y') =>
    fit({ ...spec, series: [name], ...own }, table).quantities.get(`coef[${name},X.l0]`)!;

  test('give the same estimates', () => {
    const counts = slope({ trials: 'N' }, grouped);
    for (const other of [
      slope({ weights: 'N' }, grouped, 'S'),
      slope({}, csv(`Y,X ${single.join(' ')}`)),
      slope({}, words),
    ]) {
      expect(other.value).toBeCloseTo(counts.value!, 7);
      expect(other.se).toBeCloseTo(counts.se!, 7);
    }
    expect(slope({ success: 'down' }, words).value).toBeCloseTo(-counts.value!, 7);
    expect(fit(spec, words).warnings.join()).toContain('The success is "up"');
  });

  test('come back as they came', () => {
    expect(writeCsv(generate({ ...spec, paths: 2 }, words).table())).toMatch(
      /^obs,X,sim_1,sim_2\n1,0,(up|down),(up|down)\n/,
    );
    const counts = generate({ ...spec, trials: 'N' }, grouped);
    const shares = generate({ ...spec, series: ['S'], weights: 'N' }, grouped);
    expect(counts.table().series.map(({ name }) => name)).toEqual(['sim_1', 'X', 'N']);
    expect(valuesOf(shares.table(), 'sim_1')).toEqual(
      valuesOf(counts.table(), 'sim_1').map((won, t) => won / [4, 4, 5][t]),
    );
    expect(counts.quantities.get('expected[3]')!.value).toBeCloseTo(
      5 * shares.quantities.get('expected[3]')!.value!,
      9,
    );
  });
});

test.each(['poisson', 'negative-binomial'])(
  '%s weights repeat rows, and a simulation ignores them',
  (family) => {
    const weighted = csv('Y,X,W 0,1,2 9,2,1 1,2,3 14,5,1 3,4,1');
    const spec = { family, exogenous: ['X'] };
    const repeated = fit(spec, csv('Y,X 0,1 0,1 9,2 1,2 1,2 1,2 14,5 3,4')).quantities;
    const { quantities } = fit({ ...spec, weights: 'W' }, weighted);
    for (const name of ['coef[Y,X.l0]', 'logLik', 'deviance']) {
      expect(quantities.get(name)!.value).toBeCloseTo(repeated.get(name)!.value!, 6);
    }
    expect(generate({ ...spec, weights: 'W' }, weighted).warnings.join()).toContain('ignores them');
  },
);

test('the fit does not depend on units, and starts again when its first step leaves the range', () => {
  const y = (t: number) => Math.exp(Math.sin(t)) - 1 + Math.cos(5 * t);
  const spec = { link: 'log', exogenous: ['X'] };
  const [plain, scaled] = [1, 1e9].map(
    (unit) => fit(spec, withSeries(base, { Y: (t) => unit * y(t), X: (t) => Math.sin(t) / unit })).quantities,
  );
  expect([plain, scaled].map((each) => each.get('converged')!.value)).toEqual([1, 1]);
  expect(scaled.get('coef[Y,X.l0]')!.value! / 1e9).toBeCloseTo(plain.get('coef[Y,X.l0]')!.value!, 6);
});

test('doubtful fits say so', () => {
  const warned = (spec, table) => fit(spec, table).warnings.join();
  expect(warned({ family: 'negative-binomial' }, rows(60, { Y: (t) => 4 + (t % 2) }))).toContain(
    'no more spread than Poisson',
  );
  expect(warned({ family: 'poisson' }, rows(60, { Y: (t) => 20 * (t % 2) }))).toContain(
    'Try the negative binomial',
  );
  expect(warned({ series: ['unemp'] }, exampleTable('us-macro.csv'))).toContain('autocorrelation');
});

test.each([
  ['poisson', 'identity'],
  ['poisson', 'sqrt'],
  ['negative-binomial', 'identity'],
])('a %s fit whose %s link takes a mean to zero says so, and gives no standard errors', (family, link) => {
  const edge = rows(30, { X: (t) => t, Y: (t) => Math.max(0, t - 12) * (1 + 4 * (t % 2)) });
  const { quantities, warnings } = fit({ family, link, exogenous: ['X'] }, edge);
  expect(warnings[0]).toMatch(/did not converge.*edge of their range.*log link/);
  expect(quantities.get('converged')).toEqual({ value: 0 });
  expect(quantities.get('coef[Y,const]')?.se).toBeUndefined();
});

test('a fit takes a fresh seed for a null one, and records it', () => {
  const table = rows(30, { Y: (t) => t % 7 });
  const seeds = [1, 2].map(() => planRun({ model: 'glm', series: ['Y'], seed: null }, table).spec.seed);
  expect(seeds.every(Number.isInteger)).toBe(true);
  expect(seeds[0]).not.toBe(seeds[1]);
});

test.each([
  [
    { family: 'binomial', exogenous: ['Z', 'X'] },
    'Y,X,Z 0,0,3 1,0,1 0,0,2 1,0,4 1,1,2 1,1,5',
    /separation: "X" can/,
  ],
  [{ family: 'binomial', link: 'cloglog', exogenous: ['X'] }, 'Y,X 0,3 0,1 1,7 1,9', /separation: "X"/],
  [
    { family: 'binomial', link: 'probit', exogenous: ['X'] },
    'Y,X 1,3 1,1 1,7 1,9',
    /"Y" has the same outcome/,
  ],
  [{ family: 'poisson', exogenous: ['X'] }, 'Y,X 3,0 5,0 2,0 0,1 0,1', /separation: "X"/],
  [{ family: 'poisson' }, 'Y,X 3,0 -1,0 2,0', /"Y" is -1 in row 2/],
  [{ family: 'gamma' }, 'Y,X 3,0 1,0 0,0', /"Y" is 0 in row 3/],
  [{ family: 'binomial' }, 'Y,X a,3 b,1 c,2', /two words.*row 3/],
  [{ family: 'binomial', weights: 'X' }, 'Y,X 0.5,2 1,1.5 0,2', /"X" is 1.5 in row 2/],
  [{ family: 'binomial', weights: 'X', trials: 'X' }, 'Y,X 1,2 1,1 0,2', /^trials: cannot/],
  [{ trials: 'X' }, 'Y,X 1,2 1,1 0,2', /^trials: only the binomial/],
  [{ weights: 'X' }, 'Y,X 1,2 4,0 0,2', /"X" is 0 in row 2/],
  [{ exogenous: ['X'] }, 'Y,X 1, 4,0 0,2 7,1', /"X" has a missing value in row 1/],
  [{ link: 'logit' }, 'Y,X 1,2 4,0 0,2', /^link:/],
  [{ exogenous: ['X'] }, 'Y,X 1,2 4,0', /more rows than the 2 coefficients/],
  [{ exogenous: ['X', 'Z'] }, 'Y,X,Z 1,2,4 4,0,0 3,5,10 8,1,2', /Z is an exact combination of X/],
  [{ exogenous: ['X'] }, 'Y,X 5,2 1,0 11,5 3,1', /fits "Y" exactly/],
])('a fit of %j is refused', (spec, data, message) => {
  expect(refusalOf(() => fit(spec, csv(data)))).toMatch(message);
});

test.each([
  [{}, /^parameters: are needed/],
  [{ family: 'gamma', parameters: { const: 1 } }, /^parameters.shape/],
  [{ exogenous: ['X'], parameters: { const: 1 } }, /no coefficient for "X"/],
  [{ exogenous: ['X'], parameters: { exogenous: { X: 1 } }, length: 401 }, /^length: .*400 rows/],
  [
    {
      family: 'poisson',
      link: 'identity',
      exogenous: ['X'],
      parameters: { const: 0.5, exogenous: { X: 1 } },
    },
    /out of range.*row 5/,
  ],
  [{ parameters: { const: 1 }, length: 2, burn: 1, innovations: [0, 0] }, /^innovations: needs 3 rows/],
])('a simulation of %j is refused', (spec, message) => {
  expect(refusalOf(() => generate(spec))).toMatch(message);
});

test('burn skips innovations, and a fresh seed repeats its run', () => {
  const { quantities } = generate({
    parameters: { const: 1, dispersion: 4 },
    length: 1,
    burn: 1,
    innovations: [9, 0.5],
  });
  expect(quantities.get('y[Y,1]')!.value).toBeCloseTo(2, 12);
  const fresh = generate({ parameters: { const: 1 }, seed: null }).quantities;
  expect(generate({ parameters: { const: 1 }, seed: fresh.get('seed')!.value }).quantities).toEqual(fresh);
});

test('the example has its pages, and a forecast is the fitted law at the future regressors', () => {
  const [{ spec, data }] = glm.examples;
  const table = exampleTable(data);
  const own = { ...spec, sample: { to: '2001-12' }, analyses: [{ kind: 'forecast', horizon: 3 }] };
  expect(
    pagesOf(own, table)
      .get('checks')!
      .views.map(({ id }) => id),
  ).toEqual(['ranks', 'statistics', 'dependence']);
  const { mean: centre, mcse } = runInMemory(own, table)
    .analyses.get('forecast')!
    .quantities.get('forecast[large,3]')!;
  const expected = simulate({ ...spec, sample: own.sample, over: 'future' }, table).quantities.get(
    'expected[3]',
  )!.value!;
  expect(Math.abs(centre! - expected)).toBeLessThan(4 * mcse!);
});
