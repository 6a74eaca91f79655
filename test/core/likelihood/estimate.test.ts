import { describe, expect, it } from 'vitest';
import { mean, variance } from '#core/diagnostics/statistics.ts';
import { between, bounded, logarithmic, measured } from '#core/likelihood/axes.ts';
import { Coordinates, type Coefficient } from '#core/likelihood/coefficients.ts';
import { estimateQuantities, fitLikelihood, type FitSettings } from '#core/likelihood/estimate.ts';
import { estimatesPage } from '#core/likelihood/estimates-page.ts';
import { Rng } from '#core/random/rng.ts';
import { normalLogDensity } from '#core/special/normal.ts';
import { Controls } from '#core/views/page.ts';

const rng = Rng.from(1);
const n = 400;
const y = Float64Array.from({ length: n }, () => 2 + rng.exponential());
const spread = (variance(y) * (n - 1)) / n;

function fit(
  coefficients: Partial<Coefficient>[],
  term: (y: number, values: Float64Array) => number,
  settings: Partial<FitSettings> = {},
) {
  const terms = new Float64Array(n);
  return fitLikelihood(
    {
      coefficients: coefficients.map((each, i) => ({ name: 'abc'[i], meaning: '', ...each })),
      terms,
      evaluate: (values) => y.reduce((total, value, t) => total + (terms[t] = term(value, values)), 0),
    },
    {
      starts: [[0.5, 0.5, 0.5]],
      observations: n,
      impossible() {
        throw new Error('No start is possible.');
      },
      ...settings,
    },
  );
}

const normal = (value: number, [m, v]: Float64Array) =>
  normalLogDensity((value - m) / Math.sqrt(v)) - Math.log(v) / 2;
const positive = { axis: logarithmic() };

describe('a likelihood fit', () => {
  it('gives the normal law’s estimates, errors and criteria, whatever the axes', () => {
    const estimate = fit([{ axis: measured((values) => 3 * values[1], 0.01), stage: 1 }, positive], normal);
    const found = Object.fromEntries(estimateQuantities(estimate));
    expect(found.a.value).toBeCloseTo(mean(y), 6);
    expect(found.b.value).toBeCloseTo(spread, 6);
    expect(found.a.se).toBeCloseTo(Math.sqrt(spread / n), 6);
    expect(found.b.se).toBeCloseTo(spread * Math.sqrt(2 / n), 6);
    expect(found.bic.value).toBeCloseTo(n * Math.log(2 * Math.PI * Math.E * spread) + 2 * Math.log(n), 6);
  });

  it('gives sandwich errors that allow for the wrong law', () => {
    const [, fitted] = fit([{}, positive], normal, { errorMethod: 'robust' }).coefficients;
    const fourth = mean(y.map((value) => (value - mean(y)) ** 4));
    expect(fitted.se).toBeCloseTo(Math.sqrt((fourth - spread ** 2) / n), 5);
  });

  it('holds a coefficient on the bound that it meets, and says so', () => {
    const { coefficients, warnings, estimated } = fit([{ axis: bounded(0, 1) }, positive], normal);
    expect(coefficients[0]).toMatchObject({ value: 1, status: 'bound' });
    expect(coefficients[0].se).toBeUndefined();
    expect(coefficients[1].value).toBeCloseTo(spread + (mean(y) - 1) ** 2, 5);
    expect(warnings).toEqual([expect.stringMatching(/^a is at a bound/)]);
    expect(estimated).toBe(2);
  });

  it('measures a rough coefficient’s curvature across the kinks, not on the one at the maximum', () => {
    const kinked = (value: number, [m]: Float64Array) => -0.5 * (value - m) ** 2 - 0.3 * Math.abs(value - m);
    const [{ value, se }] = fit([{ rough: true }], kinked).coefficients;
    // Each kink bends the sum by 0.6, and they lie as densely as the data.
    expect(se! * Math.sqrt(n * (1 + 0.6 * Math.exp(2 - value)))).toBeCloseTo(1, 1);
  });

  it('counts neither held coefficients nor those that follow, and carries errors to the latter', () => {
    const { coefficients, estimated } = fit([{}, { held: 4 }, { follows: ([a]) => 1 - 3 * a }], normal);
    expect(estimated).toBe(1);
    expect(coefficients.map(({ se }) => se?.toFixed(6))).toEqual(['0.100000', undefined, '0.300000']);
  });

  it('names the coefficients that only matter together', () => {
    const { coefficients, warnings } = fit([{}, positive, {}], (value, [a, v, c]) =>
      normal(value, Float64Array.of(a + c, v)),
    );
    expect(coefficients.map(({ status }) => status)).toEqual(['flat', 'estimated', 'flat']);
    expect(warnings).toEqual([expect.stringMatching(/do not determine a and c/)]);
  });

  it('says that it did not converge when it ends against an edge', () => {
    const estimate = fit([{}, positive], (value, values) => (values[0] < 1 ? normal(value, values) : NaN));
    expect(estimate.warnings).toEqual([expect.stringMatching(/did not converge/)]);
    expect(estimate.coefficients.map(({ se }) => se)).toEqual([undefined, undefined]);
    expect(estimatesPage.build({ estimate }, new Controls())[0]).toMatchObject({ tone: 'bad' });
  });
});

it('places a start before the coefficients that follow from it are settled', () => {
  const coordinates = new Coordinates([
    { name: 'a', meaning: '', axis: between(0, ([, b]) => 1 - b) },
    { name: 'b', meaning: '', follows: ([a]) => 1 - a },
  ]);
  expect([...coordinates.values(coordinates.point([0.25, NaN]))]).toEqual([0.25, 0.75]);
});
