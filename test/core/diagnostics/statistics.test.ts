import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { histogram, kernelDensity } from '#core/diagnostics/density.ts';
import { argsort } from '#core/diagnostics/order.ts';
import { quantileOfSorted, quantiles, sum, variance } from '#core/diagnostics/statistics.ts';
import { summariseDraws, summariseIndependent, summariseParameter } from '#core/diagnostics/summary.ts';
import { normalQuantile } from '#core/special/normal.ts';

const length = { minLength: 1, maxLength: 1500, size: 'max' } as const;
const awkwardColumns = fc
  .oneof(
    fc.float64Array({ ...length, noNaN: true, noDefaultInfinity: true }),
    fc.array(fc.integer({ min: 0, max: 3 }), length).map((values) => Float64Array.from(values)),
    fc
      .array(fc.integer({ min: -700, max: 700 }), length)
      .map((values) => Float64Array.from(values, Math.exp)),
  )
  .map((values) => values.map((value) => value + 0));
const holds = (check: (values: Float64Array) => void) =>
  fc.assert(fc.property(awkwardColumns, check), { numRuns: 40, seed: 1 });

describe('sorting and selection', () => {
  it('agree with the built-in sort on ties, heavy tails and extreme ranges', () => {
    holds((values) => {
      const { sorted, order } = argsort(values);
      expect(sorted).toEqual(values.toSorted());
      expect(Float64Array.from(order, (i) => values[i])).toEqual(sorted);
      expect(new Set(order).size).toBe(values.length);
    });
  });

  it('select the quantiles that a sort gives', () => {
    const probabilities = [0.95, 0, 0.05, 0.5, 0.5, 1];
    holds((values) => {
      const sorted = values.toSorted();
      expect(quantiles(values, probabilities)).toEqual(probabilities.map((p) => quantileOfSorted(sorted, p)));
    });
  });
});

describe('summaries', () => {
  const wave = Float64Array.from({ length: 400 }, (_, i) => Math.sin(i * i));

  it('leave the column alone and never hold NaN', () => {
    holds((values) => {
      const before = values.slice();
      for (const summary of [summariseDraws(values, 1), summariseParameter(values, 1)]) {
        expect(
          Object.values(summary).filter((figure) => figure !== null && !Number.isFinite(figure)),
        ).toEqual([]);
      }
      expect(values).toEqual(before);
    });
  });

  it('give no error or diagnostics for one draw', () => {
    expect(summariseParameter(Float64Array.of(3), 1)).toMatchObject({
      mean: 3,
      sd: null,
      mcse: null,
      rhat: null,
    });
    expect(summariseParameter(Float64Array.of(1, 2), 2)).toMatchObject({
      mean: 1.5,
      mcse: null,
      essBulk: null,
    });
  });

  it.each([2 ** -300, 2 ** 300])('do not depend on the units: %d', (unit) => {
    const { rhat, essBulk, essTail, psrf, psrfUpper, geweke } = summariseParameter(wave, 4);
    const scaled = summariseParameter(
      wave.map((value) => value * unit),
      4,
    );
    expect(scaled).toMatchObject({ rhat, essBulk, essTail, psrf, psrfUpper, geweke });
  });

  it('take independent draws at face value', () => {
    expect(summariseIndependent(wave)).toEqual({
      ...summariseDraws(wave, 1),
      mcse: Math.sqrt(variance(wave)) / 20,
    });
  });
});

describe('densities', () => {
  const normal = Float64Array.from({ length: 20_000 }, (_, i) => normalQuantile((i + 0.5) / 20_000));

  it('recover the normal curve', () => {
    const { x, y } = kernelDensity(normal);
    const errors = x.map((z, i) => Math.abs(y[i] - Math.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI)));
    expect(Math.max(...errors)).toBeLessThan(0.005);
  });

  it('count both ends of the range, and nothing outside it', () => {
    const { counts, density, width } = histogram([0, 1, 1, 4, 9], 2, [0, 4]);
    expect(counts).toEqual([3, 1]);
    expect(sum(density) * width).toBeCloseTo(0.8);
  });
});
