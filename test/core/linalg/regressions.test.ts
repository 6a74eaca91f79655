import { LatentAutoregression } from '#core/linalg/autoregression.ts';
import { LeaveOneIn } from '#core/linalg/elimination.ts';
import { fromRows } from '#core/linalg/matrix.ts';
import { RandomWalkRegression } from '#core/linalg/random-walks.ts';
import { Rng } from '#core/random/rng.ts';
import { determinant, inverse, Matrix as Oracle } from 'ml-matrix';
import { expect, test } from 'vitest';

const rng = Rng.from(1);
const random = (rows: number, cols: number) => Oracle.rand(rows, cols, { random: () => rng.normal() });
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 8));

test.each(
  [1, 2, 5, 8, 11, 20].flatMap((k) => [
    [k, 9],
    [k, 6],
  ]),
)('the filter and smoother of %d walks over %d periods agree with the dense normal law', (k, periods) => {
  const [z, y] = [random(periods, k), random(periods, 1)];
  const drift = Float64Array.from({ length: k }, (_, j) => (j === 1 ? 0 : 0.3 * rng.normal()));
  const regression = new RandomWalkRegression(periods, k);
  const { noise, spread } = regression;
  regression.z.load(z.to1DArray());
  regression.y.set(y.to1DArray());
  noise.set(noise.map(() => 0.2 + rng.uniform()));
  spread.set(spread.map(() => rng.uniform()));

  // Row t, from 0, has had t + 2 steps.
  const shared = (t: number, s: number) => Math.min(t, s) + 2;
  const covariance = Oracle.diag([...noise]);
  covariance.apply((t, s) => {
    const terms = drift.map((d, j) => z.get(t, j) * z.get(s, j) * (spread[j] ** 2 + d * d * shared(t, s)));
    covariance.set(
      t,
      s,
      terms.reduce((a, b) => a + b, covariance.get(t, s)),
    );
  });
  const precision = inverse(covariance);
  expect(regression.filter(drift)).toBeCloseTo(
    -0.5 * (Math.log(determinant(covariance)) + y.dot(precision.mmul(y))),
    9,
  );
  regression.keep();
  regression.filter(drift.map(() => 1));

  // A draw is linear in its normals: all zeros give its mean, and unit vectors its variance.
  const drawWith = (unit: number) => {
    let at = 0;
    regression.drawWalks({ fillNormal: (out) => out.set(out.map(() => Number(at++ === unit))) });
    return { walk: regression.walks.toRows().map((row) => row[0]), normals: at };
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

test.each([1, 2, 7, 12])('each of %d coefficients is visited with the others integrated out', (k) => {
  const data = random(15, k + 1);
  const others = new LeaveOneIn(fromRows(data.transpose().mmul(data).to2DArray()));
  const { variances } = others;
  variances.set(variances.map((_, j) => (j === 3 ? 0 : rng.exponential())));
  const [y, x] = [data.getColumnVector(0), data.subMatrix(0, 14, 1, k)];
  const visited: number[] = [];
  others.run((j, information, score) => {
    const prior = Oracle.diag(Array.from(variances, (v, l) => (l === j ? 0 : v)));
    const weighted = inverse(x.mmul(prior).mmul(x.transpose()).add(Oracle.eye(15))).mmul(
      x.getColumnVector(j),
    );
    expect([information, score]).toEqual(near([weighted.dot(x.getColumnVector(j)), weighted.dot(y)]));
    variances[j] = rng.exponential();
    visited.push(j);
  });
  expect(visited).toEqual([...variances.keys()]);
});

test.each([1, 5, 37])('a latent autoregression of %d periods agrees with the dense normal law', (periods) => {
  const [levelMean, levelVariance] = [-1, 3];
  const candidates = [
    { persistence: 0.95, shock: 0.3 },
    { persistence: -0.4, shock: 40 },
  ];
  const latent = new LatentAutoregression(periods, levelMean, levelVariance);
  const y = random(periods, 1);
  latent.signal.set(y.to1DArray().map((value) => value + levelMean));
  latent.noise.set(latent.noise.map(() => 0.1 + 5 * rng.uniform()));
  latent.filter(candidates[0], candidates[1]);

  for (const candidate of [0, 1] as const) {
    const { persistence: phi, shock } = candidates[candidate];
    const prior = new Oracle(periods, periods);
    prior.apply((t, s) =>
      prior.set(t, s, levelVariance + (shock ** 2 * phi ** Math.abs(t - s)) / (1 - phi ** 2)),
    );
    const covariance = Oracle.diag([...latent.noise]).add(prior);
    const precision = inverse(covariance);
    expect(latent.logLikelihood(candidate)).toBeCloseTo(
      -0.5 * (Math.log(determinant(covariance) / levelVariance) + y.dot(precision.mmul(y))),
      8,
    );

    const drawWith = (unit: number) => {
      let at = 0;
      const normal = () => Number(at++ === unit);
      latent.drawPath({ normal, fillNormal: (out) => out.set(out.map(normal)) }, candidate, levelMean, 0);
      return Oracle.columnVector([...latent.path]).sub(levelMean);
    };
    const mean = drawWith(-1);
    const spread = Oracle.zeros(periods, periods);
    for (let unit = 0; unit <= periods; unit++) {
      const effect = drawWith(unit).sub(mean);
      spread.add(effect.mmul(effect.transpose()));
    }
    const gain = prior.mmul(precision);
    expect(mean.to1DArray()).toEqual(near(gain.mmul(y).to1DArray()));
    expect(spread.to1DArray()).toEqual(near(Oracle.sub(prior, gain.mmul(prior)).to1DArray()));

    // With a correlation of −1, a path that one normal moved up is followed by the one that it moves down.
    const wanted = mean.clone().mul(2).sub(drawWith(3));
    let at = 0;
    const normal = () => Number(at++ === 3);
    const source = { normal, fillNormal: (out) => out.set(out.map(normal)) };
    latent.drawPath(source, candidate, latent.drawPath(source, 0, levelMean, 0), -1);
    expect([...latent.path]).toEqual(near(wanted.add(levelMean).to1DArray()));
  }
});
