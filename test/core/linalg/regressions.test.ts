import { kernels } from '#core/linalg/kernels/kernels.ts';
import { fromRows, matrix } from '#core/linalg/matrix.ts';
import { tabulateMixture } from '#core/linalg/mixture.ts';
import { vector, vectorOf } from '#core/linalg/workspace.ts';
import { LOG_CHI_SQUARE } from '#core/models/tvp/sampler/mixture.ts';
import { Rng } from '#core/random/rng.ts';
import { logGamma } from '#core/special/gamma.ts';
import { determinant, inverse, Matrix as Oracle } from 'ml-matrix';
import { describe, expect, test } from 'vitest';

// These kernels are called by other kernels, so here their memory is laid out by hand.

const rng = Rng.from(1);
const random = (rows: number, cols: number) => Oracle.rand(rows, cols, { random: () => rng.normal() });
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 8));
const at = (values: ArrayLike<number>) => vectorOf(values).byteOffset;
const even = (n: number) => n + (n % 2);
const padded = (values: number[], length: number, filler = 0) =>
  vectorOf(Array.from({ length }, (_, i) => values[i] ?? filler));

describe.each([1, 2, 5, 8, 11, 20].flatMap((k) => [9, 6].map((periods) => [k, periods])))(
  '%d walks over %d periods',
  (k, periods) => {
    const [width, height] = [even(k), even(periods)];
    const [z, y] = [random(periods, k), random(periods, 1)];
    const drift = Array.from({ length: k }, (_, j) => (j === 1 ? 0 : 0.3 * rng.normal()));
    const spread = drift.map(() => rng.uniform());
    const noise = Array.from({ length: periods }, () => 0.2 + rng.uniform());
    const regressors = matrix(height, width).block(0, 0, periods, k).load(z.to1DArray());

    test('are filtered and smoothed as the dense normal law says', () => {
      // Row t, from 0, has had t + 2 steps.
      const shared = (t: number, s: number) => Math.min(t, s) + 2;
      const covariance = Oracle.diag(noise);
      covariance.apply((t, s) => {
        const terms = drift.map(
          (d, j) => z.get(t, j) * z.get(s, j) * (spread[j] ** 2 + d * d * shared(t, s)),
        );
        covariance.set(
          t,
          s,
          terms.reduce((a, b) => a + b, covariance.get(t, s)),
        );
      });
      const precision = inverse(covariance);
      const [gains, variances, sizes] = [vector(height * width), vector(height), padded(drift, width)];
      // prettier-ignore
      const deviance = kernels().filterWalks(
        gains.byteOffset, variances.byteOffset, regressors.address, at(padded(y.to1DArray(), height)),
        at(padded(noise, height, 1)), at(padded(spread, width)), sizes.byteOffset, height, width, k,
        vector((width + 5) * width).byteOffset,
      );
      expect(deviance).toBeCloseTo(Math.log(determinant(covariance)) + y.dot(precision.mmul(y)), 9);

      // A draw is linear in its normals: all zeros give its mean, and unit vectors its variance.
      const drawWith = (unit: number) => {
        let normals = 0;
        const normal = () => Number(normals++ === unit);
        const steps = vectorOf(vector((periods + 1) * width).map(normal));
        const constants = padded(
          spread.map((size) => size * normal()),
          width,
        );
        const data = padded(
          noise.map((variance, t) => y.get(t, 0) - Math.sqrt(variance) * normal()),
          height,
        );
        // prettier-ignore
        kernels().smoothWalks(
          steps.byteOffset, constants.byteOffset, data.byteOffset, gains.byteOffset, variances.byteOffset,
          regressors.address, sizes.byteOffset, periods, width,
        );
        return { walk: noise.map((_, t) => steps[(t + 1) * width]), normals };
      };
      const { walk: mean, normals } = drawWith(-1);
      const variance = mean.map(() => 0);
      for (let unit = 0; unit < normals; unit++)
        drawWith(unit).walk.forEach((w, t) => (variance[t] += (w - mean[t]) ** 2));
      const cross = new Oracle(mean.map((_, t) => mean.map((_, s) => drift[0] * z.get(s, 0) * shared(t, s))));
      expect(mean).toEqual(near(cross.mmul(precision).mmul(y).to1DArray()));
      const explained = cross.mmul(precision).mmul(cross.transpose()).diag();
      expect(variance).toEqual(near(explained.map((part, t) => t + 2 - part)));
    });

    test('give the weighted rows of their regression', () => {
      const [walks, out] = [random(periods, width), matrix(periods + 1, 1 + 2 * k)];
      // prettier-ignore
      kernels().weightWalks(
        out.address, at(y.to1DArray()), regressors.address, at(walks.to1DArray()), at(noise), periods, width, k,
      );
      noise.forEach((deviation, t) => {
        const row = [y.get(t, 0), ...z.getRow(t), ...z.getRow(t).map((value, j) => value * walks.get(t, j))];
        expect([...out.row(t)]).toEqual(near(row.map((value) => value / deviation)));
      });
    });
  },
);

test.each([1, 2, 7, 12])('each of %d variances is switched with all coefficients integrated out', (k) => {
  const data = random(15, k + 1);
  const [y, x] = [data.getColumnVector(0), data.subMatrix(0, 14, 1, k)];
  const levels = matrix(4 * (k + 1), even(k + 1)).block(0, 0, k + 1, k + 1);
  levels.load(data.transpose().mmul(data).to1DArray());
  const variances = Array.from({ length: k }, (_, j) => (j === 3 ? 0 : rng.exponential()));
  const covarianceAt = (j: number, variance: number) =>
    x
      .mmul(Oracle.diag(variances.with(j, variance)))
      .mmul(x.transpose())
      .add(Oracle.eye(15));
  const likelihood = (covariance: Oracle) =>
    Math.exp(-y.dot(inverse(covariance).mmul(y)) / 2) / Math.sqrt(determinant(covariance));
  const state = fromRows([variances, variances.map(Math.log), variances, variances]);

  // Each has a NaN, a proposal that is just refused, and one that is just taken.
  const proposals: number[][] = [];
  const evidence = variances.map((present, j) => {
    const proposed = [rng.exponential(), rng.exponential()];
    const [refused, taken] = proposed.map(
      (v) => likelihood(covarianceAt(j, v)) / likelihood(covarianceAt(j, present)),
    );
    proposals.push(
      [NaN, NaN, 0],
      [proposed[0], -1, refused * (1 + 1e-7)],
      [proposed[1], j, taken * (1 - 1e-7)],
    );
    const weighted = inverse(covarianceAt(j, 0)).mmul(x.getColumnVector(j));
    variances[j] = proposed[1];
    return [weighted.dot(x.getColumnVector(j)), weighted.dot(y)];
  });
  const laidOut = at(new Oracle(proposals).transpose().to1DArray());
  kernels().switchVariances(levels.address, levels.rowBytes, k, state.address, laidOut, 3);
  const [chosen, marks, information, scores] = state.toRows();
  expect([chosen, marks]).toEqual([variances, [...variances.keys()]]);
  expect(information.flatMap((value, j) => [value, scores[j]])).toEqual(near(evidence.flat()));
});

test.each([1, 5, 37])('a latent autoregression of %d periods agrees with the dense normal law', (periods) => {
  const centre = -1;
  const settings = fromRows([
    [0.95, -0.4],
    [0.3, 40],
    [0, 0],
    [0, 0],
    [0, 0],
  ]);
  const y = random(periods, 1);
  const noise = Array.from({ length: periods }, () => 0.1 + 5 * rng.uniform());
  const table = vector(6 * periods).byteOffset;
  const signal = at(y.to1DArray().map((value) => value + centre));
  kernels().filterAutoregression(table, settings.address, signal, at(noise), periods, centre);
  const ones = Oracle.ones(periods, 1);
  const path = vector(periods);
  const drawWith = (unit: number, candidate: number, shifts: number[], carried: number) => {
    const normals = at(noise.map((_, t) => Number(t === unit)));
    // prettier-ignore
    kernels().smoothAutoregression(
      path.byteOffset, normals, table, settings.address, periods, candidate, centre, ...shifts, carried, 1 + carried,
    );
    return Oracle.columnVector([...path]).sub(centre + shifts[1]);
  };

  for (const candidate of [0, 1]) {
    const [phi, shock, ...sums] = settings.toRows().map((row) => row[candidate]);
    const prior = new Oracle(periods, periods);
    prior.apply((t, s) => prior.set(t, s, (shock ** 2 * phi ** Math.abs(t - s)) / (1 - phi ** 2)));
    const covariance = Oracle.diag(noise).add(prior);
    const precision = inverse(covariance);
    const deviance = Math.log(determinant(covariance)) + y.dot(precision.mmul(y));
    expect(sums).toEqual(near([deviance, ones.dot(precision.mmul(y)), precision.sum()]));

    const shift = 0.7;
    const mean = drawWith(-1, candidate, [0, shift], 0);
    const spread = Oracle.zeros(periods, periods);
    for (let unit = 0; unit < periods; unit++) {
      const effect = drawWith(unit, candidate, [0, shift], 0).sub(mean);
      spread.add(effect.mmul(effect.transpose()));
    }
    const gain = prior.mmul(precision);
    expect(mean.to1DArray()).toEqual(near(gain.mmul(Oracle.sub(y, shift)).to1DArray()));
    expect(spread.to1DArray()).toEqual(near(Oracle.sub(prior, gain.mmul(prior)).to1DArray()));

    // With a correlation of −1, a path that one normal moved up is followed by the one that it moves down.
    const wanted = Oracle.mul(mean, 2).sub(drawWith(3, candidate, [0, shift], 0));
    drawWith(3, 0, [0, -0.2], 0);
    expect(drawWith(-1, candidate, [-0.2, shift], -1).to1DArray()).toEqual(near(wanted.to1DArray()));
  }
});

test('a mixture’s components are picked at the ends of their shares, for any error', () => {
  const table = tabulateMixture(LOG_CHI_SQUARE).byteOffset;
  const cases: { error: number; u: number; component: number }[] = [];
  for (let error = -60; error < 60; error += 0.0373) {
    const densities = LOG_CHI_SQUARE.map(
      ({ weight, mean, variance }) =>
        (weight / Math.sqrt(variance)) * Math.exp(-((error - mean) ** 2) / (2 * variance)),
    );
    const total = densities.reduce((a, b) => a + b);
    let below = 0;
    densities.forEach((density, component) => {
      const ends = [below + 1e-5, (below += density / total) - 1e-5];
      if (ends[0] < ends[1]) cases.push(...ends.map((u) => ({ error, u, component })));
    });
  }
  cases.push(cases[0]);
  const [signal, noise] = [vectorOf(cases.map(({ u }) => u)), vector(cases.length)];
  const [y, fit] = [cases.map(({ error }) => error + 2), cases.map(() => 2)];
  kernels().pickComponents(signal.byteOffset, noise.byteOffset, at(y), at(fit), cases.length, table);
  expect([...noise]).toEqual(cases.map(({ component }) => LOG_CHI_SQUARE[component].variance));
  expect([...signal]).toEqual(cases.map(({ component }, n) => y[n] - LOG_CHI_SQUARE[component].mean));
});

test('the kernels’ log gamma function agrees with the library’s', () => {
  for (let x = 1e-12; x < 1e9; x *= 1.37)
    expect(Math.abs(kernels().logGamma(x) - logGamma(x))).toBeLessThan(
      2e-14 * Math.max(1, Math.abs(logGamma(x))),
    );
  expect([0, -1, NaN].map((x) => kernels().logGamma(x))).toEqual([NaN, NaN, NaN]);
});
