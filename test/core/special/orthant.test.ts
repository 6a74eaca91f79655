import { expect, it } from 'vitest';
import { fromRows } from '#core/linalg/matrix.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { logGamma } from '#core/special/gamma.ts';
import { normalCdf, normalLogDensity } from '#core/special/normal.ts';
import { Orthant } from '#core/special/orthant.ts';

function trapezoid(f: (x: number) => number, from: number, to: number, steps: number): number {
  const width = (to - from) / steps;
  return width * Array.from({ length: steps }, (_, i) => f(from + (i + 0.5) * width)).reduce((a, b) => a + b);
}

/** With X_i = c_i Z + √(1 − c_i²) Z_i, the probability is an integral over Z, and for Student's law over its radius too. */
function exact(loadings: number[], upper: number[], df: number): number {
  const normal = (radius: number) =>
    trapezoid(
      (z) =>
        loadings.reduce(
          (p, c, i) => p * normalCdf((radius * upper[i] - c * z) / Math.sqrt(1 - c * c)),
          Math.exp(normalLogDensity(z)),
        ),
      -12,
      12,
      400,
    );
  if (df === Infinity) return normal(1);
  const half = df / 2;
  return trapezoid(
    (u) => Math.exp(half * (Math.log(half) + u - Math.exp(u)) - logGamma(half)) * normal(Math.exp(u / 2)),
    -16,
    4,
    80,
  );
}

it.each([
  [[0.5], [-3], 1e-6],
  [[0.8, 0.6], [0.3, -0.2], 1e-4],
  [[0.9, -0.9], [1, -0.999], 1e-4],
  [[0.9, -0.7], [-3, -4], 1e-4],
  [[0.98, 0.98], [-6, 2], 1e-3],
  [[0.7, -0.5, 0.6], [1, 0.2, -0.5], 0.01],
  [[0.7, -0.5, 0.6], [2, -2, -5], 0.03],
  [[0.5, 0.5, 0.5, -0.6, 0.3], [0, 1, -1, 0.5, 2], 0.02],
])('gives the probability for loadings %j below %j', (loadings, upper, tolerance) => {
  for (const df of [Infinity, 4.5]) {
    const found = withWorkspace(() => {
      const orthant = new Orthant(upper.length);
      orthant.load(fromRows(loadings.map((a, i) => loadings.map((b, j) => 4 * (i === j ? 1 : a * b)))), df);
      return orthant.logProbability(Float64Array.from(upper, (limit) => 2 * limit));
    });
    expect(Math.abs(found - Math.log(exact(loadings, upper, df))), `df ${df}`).toBeLessThan(tolerance);
  }
});
