import { kernels } from '#core/linalg/kernels/kernels.ts';
import { vector } from '#core/linalg/workspace.ts';
import { variance } from '#core/diagnostics/statistics.ts';
import { drawBeta } from '#core/random/beta.ts';
import { drawBinomial } from '#core/random/binomial.ts';
import { drawCategorical, drawCategoricalFromLogs } from '#core/random/categorical.ts';
import { drawDirichlet } from '#core/random/dirichlet.ts';
import { drawChiSquare, drawGamma, drawLogGamma } from '#core/random/gamma.ts';
import { drawLogGig } from '#core/random/gig.ts';
import { overrelaxNormals } from '#core/random/overrelaxed-normals.ts';
import { drawPoisson } from '#core/random/poisson.ts';
import { Rng } from '#core/random/rng.ts';
import { drawSlice } from '#core/random/slice.ts';
import { drawStudent } from '#core/random/student.ts';
import { drawTruncatedNormal } from '#core/random/truncated-normal.ts';
import { betaCdf, chiSquareCdf, gammaCdf, studentCdf } from '#core/special/distributions.ts';
import { logFactorial, logGamma } from '#core/special/gamma.ts';
import { normalCdf, normalLogCdf } from '#core/special/normal.ts';
import { beforeEach, expect, test } from 'vitest';
import { pearson, uniformity } from './goodness-of-fit.ts';

let rng: Rng;
beforeEach(({ task }) => void (rng = Rng.from(1, task.name)));

const expectUniform = (draw: () => number) => expect(uniformity(draw)).toBeGreaterThan(1e-4);

function expectMasses(draw: () => number, size: number, mass: (k: number) => number) {
  const counts = new Array(size).fill(0);
  for (let i = 0; i < 100_000; i++) counts[draw()]++;
  expect(
    pearson(
      counts,
      counts.map((_, k) => mass(k)),
    ),
  ).toBeGreaterThan(1e-4);
}

test.each([0.1, 0.9, 1, 4.5, 300])('gamma of shape %d', (shape) => {
  expectUniform(() => gammaCdf(3 * drawGamma(rng, shape, 3), shape));
});

test('log gamma of a tiny shape', () => {
  expectUniform(() => {
    const logX = drawLogGamma(rng, 1e-4);
    return logX < -30 ? Math.exp(1e-4 * logX - logGamma(1 + 1e-4)) : gammaCdf(Math.exp(logX), 1e-4);
  });
});

test.each([1, 1.1, 4, 300])('gammas of shape %d in bulk', (shape) => {
  const gammas = new Float64Array(2e6);
  rng.fillGamma(gammas, shape);
  const counts = new Array(200).fill(0);
  for (const gamma of gammas) counts[Math.floor(200 * gammaCdf(gamma, shape))]++;
  expect(pearson(counts, new Array(200).fill(1 / 200))).toBeGreaterThan(1e-4);
  expect(() => rng.fillGamma(gammas, 0.9)).toThrow(RangeError);
});

test('over-relaxed normals stay normal, and sharpen a mean without blurring the quantiles', () => {
  const [chains, length] = [20_000, 200];
  const [normals, scratch] = [new Float64Array(chains), new Float64Array(chains)];
  const measures = [(z) => z, (z) => Number(z < -1), (z) => Number(z < -1.645)];
  const totals = measures.map(() => new Float64Array(chains));
  rng.fillNormal(normals);
  for (let draw = 0; draw < length; draw++) {
    overrelaxNormals(rng, normals, scratch);
    measures.forEach((measure, m) => normals.forEach((z, chain) => (totals[m][chain] += measure(z))));
  }
  let at = 0;
  expectUniform(() => normalCdf(normals[at++]));
  const ofIndependent = [1, 0.1587 * 0.8413, 0.05 * 0.95];
  const [ofMean, of16, of5] = totals.map((total, m) => variance(total) / length / ofIndependent[m]);
  expect(ofMean).toBeCloseTo(1 / 3, 1);
  expect(of16).toBeLessThan(1);
  expect(of5).toBeLessThan(1.1);
});

test.each([0.05, 0.3, 4])('log gammas of shape %d drawn together', (shape) => {
  const logs = vector(20_001);
  rng.seedKernels();
  kernels().fillLogGamma(logs.byteOffset, logs.length, shape);
  let at = logs.length;
  expectUniform(() => gammaCdf(Math.exp(logs[--at]), shape));
});

test('chi-square, beta, Student and Dirichlet', () => {
  expectUniform(() => chiSquareCdf(drawChiSquare(rng, 3), 3));
  expectUniform(() => betaCdf(drawBeta(rng, 0.4, 2.5), 0.4, 2.5));
  expectUniform(() => studentCdf(drawStudent(rng, 2.5), 2.5));
  const shares = new Float64Array(3);
  expectUniform(() => {
    drawDirichlet(rng, shares, [0.5, 2, 4]);
    return betaCdf(shares[1], 2, 4.5);
  });
});

test.each([
  [-Infinity, Infinity],
  [-0.5, 1],
  [-3, 0.2],
  [-Infinity, 0],
  [-2.5, -1],
  [-3.1, -3],
  [-Infinity, -60],
])('normal truncated to [%d, %d], and its mirror image', (a, b) => {
  const below = (z: number) => Math.exp(normalLogCdf(z) - normalLogCdf(b));
  const cdf = (z: number) => (below(z) - below(a)) / (1 - below(a));
  expectUniform(() => cdf((drawTruncatedNormal(rng, 1, 2, 1 + 2 * a, 1 + 2 * b) - 1) / 2));
  expectUniform(() => cdf(-drawTruncatedNormal(rng, 0, 1, -b, -a)));
});

test.each([0.3, 9.9, 10, 47.5, 3000])('Poisson of mean %d', (mean) => {
  expectMasses(
    () => drawPoisson(rng, mean),
    4000,
    (k) => Math.exp(k * Math.log(mean) - mean - logFactorial(k)),
  );
});

test('Poisson of an enormous mean', () => {
  expectUniform(() => normalCdf((drawPoisson(rng, 1e15) - 1e15) / Math.sqrt(1e15)));
});

test.each([
  [7, 0.3],
  [25, 0.9],
  [1000, 0.02],
])('binomial of %d trials with chance %d', (n, p) => {
  const logChoose = (k: number) => logFactorial(n) - logFactorial(k) - logFactorial(n - k);
  expectMasses(
    () => drawBinomial(rng, n, p),
    n + 1,
    (k) => Math.exp(logChoose(k)) * p ** k * (1 - p) ** (n - k),
  );
});

test('categorical', () => {
  const weights = [0, 2, 5, 0, 3, 0];
  const chance = (k: number) => weights[k] / 10;
  expectMasses(() => drawCategorical(rng, weights), 6, chance);
  expectMasses(
    () =>
      drawCategoricalFromLogs(
        rng,
        Float64Array.from(weights, (w) => Math.log(w) - 2000),
      ),
    6,
    chance,
  );
});

// The mean and sd of log x are by quadrature.
test.each([
  [-0.4, -900, 3, -898.13, 2.697],
  [-100, 5, 0, -0.2971, 0.0999],
  [0, -1500, 0, -750, 433.1],
  [0.3, -40, 2, -4.809, 3.497],
  [-0.4, -3, 2, -2.921, 1.012],
])('GIG with λ %d, log χ %d and log ψ %d', (lambda, logChi, logPsi, mean, sd) => {
  const z = Array.from({ length: 50_000 }, () => (drawLogGig(rng, lambda, logChi, logPsi) - mean) / sd);
  expect(Math.abs(z.reduce((a, b) => a + b) / z.length)).toBeLessThan(0.02);
  expect(Math.abs(z.reduce((a, b) => a + b * b, 0) / z.length - 1)).toBeLessThan(0.05);
});

test('GIG without χ is gamma', () => {
  expectUniform(() => gammaCdf(Math.exp(drawLogGig(rng, 1.7, -Infinity, Math.LN2)), 1.7));
});

test.each([0.01, 1, 50])('a slice move of width %d keeps its target', (width) => {
  expectUniform(() =>
    gammaCdf(
      drawSlice(rng, (x) => 2 * Math.log(x) - x, drawGamma(rng, 3), width),
      3,
    ),
  );
});

test('impossible parameters throw, and never loop', () => {
  expect(() => drawGamma(rng, NaN)).toThrow(RangeError);
  expect(() => drawPoisson(rng, Infinity)).toThrow(RangeError);
  expect(() => drawBinomial(rng, 2.5, 0.5)).toThrow(RangeError);
  expect(() => drawCategorical(rng, [0, 0])).toThrow(RangeError);
  expect(() => drawLogGig(rng, -1, -Infinity, 0)).toThrow(RangeError);
  expect(() => drawTruncatedNormal(rng, NaN, 1, 0, 1)).toThrow(RangeError);
  expect(() => drawSlice(rng, () => NaN, 0)).toThrow(RangeError);
});
