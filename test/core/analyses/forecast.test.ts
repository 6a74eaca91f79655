import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { singleDraw, type Dynamics } from '#core/analyses/dynamics.ts';
import { runForecast } from '#core/analyses/forecast/run.ts';
import { linearDynamics } from '#core/analyses/linear-dynamics.ts';
import { outlookOf } from '#core/analyses/outlook.ts';
import { loadTable } from '#core/data/load.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { noDraws } from '#core/mcmc/memory-draws.ts';
import type { Fit } from '#core/models/family.ts';
import { Rng } from '#core/random/rng.ts';
import { normalCdf, normalLogDensity } from '#core/special/normal.ts';
import { fileOf } from '#test/support/data.ts';
import { pagesOf, refusalOf, valuesOf } from '#test/support/families.ts';
import { analyse, fitted, macro, responsesByPowers, small } from './support.ts';

const ORIGIN = 190;
const heldOut = { ...small, sample: { to: macro.periods[ORIGIN] } };

/** The small VAR as if its one draw were uncertain, so that its forecast comes from paths. */
const plainDynamics = (scale?: (row: number) => number) =>
  linearDynamics({
    table: macro,
    series: small.series,
    lags: 2,
    firstRow: 2,
    lastRow: ORIGIN,
    draws: singleDraw(() => ({
      coef: Float64Array.from(small.coef.flat()),
      sigma: Float64Array.from(small.sigma.flatMap((row, i) => row.slice(0, i + 1))),
      scale,
    })),
  });

function forecastOf(dynamics: Dynamics, options, pathsPerDraw = 1) {
  const outlook = outlookOf({ ...dynamics, timeline: macro }, { cumulative: false, ...options });
  const { quantities } = withWorkspace(() =>
    runForecast('forecast', outlook, { draws: noDraws } as Fit, Rng.from(1), { pathsPerDraw }),
  );
  return (name: string) => quantities.get(name) as Record<string, number>;
}

describe('a linear forecast', () => {
  it('gives from paths what the formulas give, scores and running sums included', () => {
    const options = { horizon: 4, cumulative: ['growth'], thresholds: { growth: 8 } };
    const exact = analyse(heldOut, { kind: 'forecast', ...options });
    const drawn = forecastOf(plainDynamics(), options, 40_000);
    for (const name of ['forecast[growth,4]', 'forecast[infl,1]', 'forecast[tbilrate,3]']) {
      expect(Math.abs(drawn(name).mean - exact.get(name).mean)).toBeLessThan(4 * drawn(name).mcse);
      expect(drawn(name).sd / exact.get(name).sd).toBeCloseTo(1, 1.6);
    }
    for (const name of [
      'crps[growth,4]',
      'energyScore[1]',
      'energyScore[4]',
      'pit[infl,2]',
      'rmse[growth]',
    ]) {
      expect(drawn(`forecast.${name}`).value / exact.value(`forecast.${name}`), name).toBeCloseTo(1, 1.3);
    }
    const outcome = valuesOf(macro, 'growth')
      .subarray(ORIGIN + 1, ORIGIN + 5)
      .reduce((a, b) => a + b);
    const { mean, sd } = exact.get('forecast[growth,4]');
    expect(exact.value('forecast.logScore[growth,4]')).toBeCloseTo(
      normalLogDensity((outcome - mean) / sd) - Math.log(sd),
      10,
    );
    expect(drawn('forecast.above[growth,4]').value).toBeCloseTo(normalCdf((mean - 8) / sd), 10);
  });

  it('weights each step’s shock by its own scale', () => {
    const scales = [3, 1, 2];
    const dynamics = { ...plainDynamics((row) => scales[row - ORIGIN - 1]), exact: true };
    const theta = responsesByPowers(
      small.coef,
      new CholeskyDecomposition(new Matrix(small.sigma)).lowerTriangularMatrix,
      2,
    );
    const variance = scales.reduce((sum, s, r) => sum + s ** 2 * theta[2 - r].getRowVector(1).norm() ** 2, 0);
    expect(forecastOf(dynamics, { horizon: 3 })('forecast[infl,3]').sd).toBeCloseTo(Math.sqrt(variance), 10);
  });

  it('runs through the gap of a unit whose data end early', () => {
    const early = { ...plainDynamics(), exact: true };
    const gapped: Dynamics = {
      ...early,
      lastRow: ORIGIN + 2,
      forward: (request) => early.forward({ ...request, origin: ORIGIN, horizon: request.horizon + 2 }),
    };
    const [through, whole] = [forecastOf(gapped, { horizon: 2 }), forecastOf(early, { horizon: 4 })];
    expect(through('forecast.logScore[1]')).toEqual(whole('forecast.logScore[3]'));
    expect(through('forecast[infl,2]')).toEqual(whole('forecast[infl,4]'));
  });

  it('starts inside the sample as if the sample ended there', () => {
    const rewound = analyse(small, { kind: 'forecast', from: macro.periods[ORIGIN + 1] });
    expect(rewound.quantities).toEqual(analyse(heldOut, { kind: 'forecast' }).quantities);
  });

  it('takes outside values from `future` first, and then from the rows after the sample', () => {
    const model = {
      ...fitted,
      series: ['growth', 'infl'],
      exogenous: ['tbilrate'],
      exogenousLags: 1,
      sample: heldOut.sample,
    };
    const mean = (future?) =>
      analyse(model, { kind: 'forecast', horizon: 3, future }).get('forecast[infl,3]').mean;
    const actual = valuesOf(macro, 'tbilrate')[ORIGIN + 1];
    expect(mean({ tbilrate: [actual] })).toBe(mean());
    expect(mean({ tbilrate: [actual + 5] })).not.toBe(mean());
  });

  it('undoes a transform path by path', () => {
    const file = fileOf(
      `year,P\n${[100, 104, 107, 113].map((level, t) => `${2000 + t},${level}`).join('\n')}`,
    );
    const { table } = loadTable([file], { transforms: { P: ['log-diff'] } });
    const model = { model: 'calibrated-var', series: ['P'], coef: [[0.03]], sigma: [[0.04]] };
    const level = analyse(model, { kind: 'forecast', horizon: 4 }, table).get('forecast.level[P,4]');
    // Log-normal: its mean lies 8% above the level of the mean growth.
    expect(Math.abs(level.mean - 113 * Math.exp(4 * 0.03 + 2 * 0.04))).toBeLessThan(4 * level.mcse);
    const page = pagesOf({ ...model, analyses: [{ kind: 'forecast' }] }, table, { levels: true }).get(
      'analysis:forecast',
    )!;
    expect(page.views[0].title).toBe('Forecast in levels');
  });
});

describe('a family’s own paths', () => {
  const dynamics: Dynamics = {
    series: ['infl'],
    outside: [],
    firstRow: 0,
    lastRow: ORIGIN,
    forward: () => [
      {
        labels: ['US'],
        observed: macro.series.filter(({ name }) => name === 'infl'),
        tallies: [{ name: 'regime', title: 'Regimes', labels: [1, 2] }],
        ...singleDraw(() => ({
          simulate({ values, tallies, scoring }, rng) {
            for (let h = 0; h < values.length; h++) {
              const high = Number(rng.uniform() < 0.25);
              values[h] = 4 * high + rng.normal();
              tallies[0][2 * h + high] = 1;
              scoring!.joint[h] = scoring!.bySeries[h] = normalLogDensity(scoring!.outcomes[h] - 4 * high);
            }
          },
        })),
      },
    ],
  };

  it('are averaged into probabilities and log scores, under the unit’s label', () => {
    const get = forecastOf(dynamics, { horizon: 2, thresholds: { infl: 4 } }, 20_000);
    const y = valuesOf(macro, 'infl')[ORIGIN + 2];
    const density = 0.75 * Math.exp(normalLogDensity(y)) + 0.25 * Math.exp(normalLogDensity(y - 4));
    expect(get('forecast.regime[US,2,1]').value).toBeCloseTo(0.25, 1.7);
    expect(get('forecast.above[US,infl,2]').value).toBeCloseTo(0.125, 1.7);
    expect(get('forecast.logScore[US,2]').value).toBeCloseTo(Math.log(density), 1);
  });

  it('give no log score for a sum of several steps', () => {
    const get = forecastOf(dynamics, { horizon: 2, cumulative: true }, 100);
    expect(
      ['logScore[US,infl,1]', 'logScore[US,infl,2]', 'crps[US,infl,2]'].map(
        (name) => !!get(`forecast.${name}`),
      ),
    ).toEqual([true, false, true]);
  });
});

it.each([
  [{ horizon: 0 }, 'analyses[0].horizon'],
  [{ thresholds: { oil: 1 } }, 'thresholds.oil'],
  [{ cumulative: ['oil'] }, 'cumulative[0]'],
  [{ future: { oil: [1] } }, 'no outside series'],
  [{ from: '1959-Q2' }, 'not one of the usable periods'],
  [{ horizon: 1000, pathsPerDraw: 1_000_000 }, 'analyses[0].draws'],
])('refuses %j', (options, words) => {
  expect(refusalOf(() => analyse(small, { kind: 'forecast', ...options }))).toContain(words);
});

it('warns of a root above 1.05 but not of one just below, and refuses an overflow', () => {
  const forecast = (root, horizon = 8) =>
    analyse(
      { model: 'calibrated-var', series: ['infl'], coef: [[0, root, -(root ** 2)]] },
      { kind: 'forecast', horizon },
    );
  expect(forecast(1.06).warnings).toEqual([expect.stringContaining('explosive')]);
  expect(forecast(1.04).warnings).toEqual([]);
  expect(refusalOf(() => forecast(3, 1000))).toContain('explosive');
  expect(refusalOf(() => forecast(3, 400))).toContain('explosive');
});
