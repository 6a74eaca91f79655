import { describe, expect, it } from 'vitest';
import { mean, standardDeviation } from '#core/diagnostics/statistics.ts';
import { fromRows } from '#core/linalg/matrix.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { MarginalDensity, NoiseDensity } from '#core/models/tar/noise/density.ts';
import { laws, noiseDeviation, noiseMean, noiseNames } from '#core/models/tar/noise/laws.ts';
import { jointScore, seriesScorer } from '#core/models/tar/noise/scores.ts';
import { Rng } from '#core/random/rng.ts';
import { normalCdf, normalLogDensity } from '#core/special/normal.ts';
import { integrate, integrateLine } from '#core/special/quadrature.ts';

const root = [
  [1.5, 0, 0],
  [0.6, 0.8, 0],
  [-0.4, 0.5, 1],
];

describe.each(noiseNames)('%s noise', (name) => {
  const law = laws[name];
  const shape = Float64Array.from(
    law.shapes,
    (each) => ({ nu: name === 'hyperbolic' ? 0.8 : 6, outlierShare: 0.2, outlierPrecision: 0.1 })[each],
  );
  const skew = Float64Array.from([-2, 1, 1.5], (lambda) => (law.skewed ? lambda : 0));

  function drawNoise(rng: Rng, size: number) {
    const scale = 1 / Math.sqrt(law.mixing.drawWeight(shape, rng));
    const normals = Array.from({ length: size }, () => rng.normal());
    const errors = Float64Array.from(
      normals,
      (_, a) => scale * normals.reduce((sum, z, b) => sum + root[a][b] * z, skew[a] * Math.abs(rng.normal())),
    );
    return { errors, distance: scale ** 2 * normals.reduce((sum, z) => sum + z * z, 0) };
  }

  it('has a density of mass 1, with the stated mean, deviation and quantile residuals', () =>
    withWorkspace(() => {
      const marginal = new MarginalDensity(law);
      marginal.load(1.5, shape, skew[0]);
      const density = (e: number) => Math.exp(marginal.logDensity(e));
      const moment = (power: number) => integrateLine((e) => e ** power * density(e), [-4, 0, 4], 3);
      expect(moment(0)).toBeCloseTo(1, 6);
      expect(moment(1)).toBeCloseTo(noiseMean(law, shape, skew[0]), 6);
      expect(Math.sqrt(moment(2) - moment(1) ** 2)).toBeCloseTo(noiseDeviation(law, shape, 2.25, skew[0]), 5);
      const score = seriesScorer(law, shape, 1.5, skew[0]);
      for (const e of [-9, -0.5, 0, 2]) {
        expect(normalCdf(score(e)), `at ${e}`).toBeCloseTo(
          integrate(density, -Infinity, -9, 3) +
            integrate(density, -9, Math.min(e, 0)) +
            integrate(density, 0, Math.max(e, 0)),
          6,
        );
      }
      expect([-1e6, 1e6].map(score).every(Number.isFinite)).toBe(true);
    }));

  // For draws from p, the mean of q/p is 1 whatever the density q.
  it.each([2, 3])('draws %d series from its density', (size) =>
    withWorkspace(() => {
      const rng = Rng.from(1, name, size);
      const density = new NoiseDensity(law, size);
      density.load(
        fromRows(root.slice(0, size).map((row) => row.slice(0, size))),
        shape,
        skew.slice(0, size),
      );
      const ratios = Float64Array.from({ length: 6000 }, () => {
        const { errors } = drawNoise(rng, size);
        const logQ = errors.reduce(
          (sum, e, a) => sum + normalLogDensity((e - 0.8 * skew[a]) / 0.7) - Math.log(0.7),
          0,
        );
        return Math.exp(logQ - density.logDensity(errors));
      });
      expect(Math.abs(mean(ratios) - 1)).toBeLessThan(
        (4 * standardDeviation(ratios)) / Math.sqrt(ratios.length),
      );
    }),
  );

  it.runIf(!law.skewed)('has standard normal joint residuals', () => {
    const rng = Rng.from(1, name);
    const scores = Float64Array.from({ length: 2000 }, () =>
      jointScore(law, shape, 3, drawNoise(rng, 3).distance),
    );
    expect(Math.abs(mean(scores))).toBeLessThan(4 / Math.sqrt(scores.length));
    expect(Math.abs(standardDeviation(scores) - 1)).toBeLessThan(4 / Math.sqrt(2 * scores.length));
  });
});
