import { bandedCholesky } from '#core/linalg/banded.ts';
import { cholesky, invertCholesky } from '#core/linalg/cholesky.ts';
import { fromRows, matrix } from '#core/linalg/matrix.ts';
import { multiplyAAt, multiplyAx, quadraticForm } from '#core/linalg/products.ts';
import { dot } from '#core/linalg/vectors.ts';
import {
  drawNormalFromBandedPrecision,
  drawNormalFromCovariance,
  drawNormalFromPrecision,
} from '#core/random/multivariate-normal.ts';
import { Rng } from '#core/random/rng.ts';
import { drawInverseWishartFactor, drawWishartFactor } from '#core/random/wishart.ts';
import { chiSquareCdf } from '#core/special/distributions.ts';
import { normalCdf } from '#core/special/normal.ts';
import { expect, test } from 'vitest';
import { uniformity } from './goodness-of-fit.ts';

const s = fromRows([
  [4, 1.5, 0],
  [1.5, 2, -0.8],
  [0, -0.8, 1],
]);
const [l, inverse] = [matrix(3, 3), matrix(3, 3)];
cholesky(l, s);
invertCholesky(inverse, l);
const directions = [
  [1, 0, 0],
  [0, 0, 1],
  [1, -2, 3],
].map((entries) => Float64Array.from(entries));

test.each(directions)('Wishart and inverse Wishart draws are chi-square along %o', (a) => {
  const rng = Rng.from(1);
  const [root, drawn] = [matrix(3, 3), matrix(3, 3)];
  const wishart = () => {
    drawWishartFactor(rng, root, l, 4.5);
    multiplyAAt(drawn, root);
    return chiSquareCdf(quadraticForm(drawn, a) / quadraticForm(s, a), 4.5);
  };
  const inverseWishart = () => {
    drawInverseWishartFactor(rng, root, l, 4.5);
    invertCholesky(drawn, root);
    return chiSquareCdf(quadraticForm(drawn, a) / quadraticForm(inverse, a), 4.5);
  };
  expect(uniformity(wishart)).toBeGreaterThan(1e-4);
  expect(uniformity(inverseWishart)).toBeGreaterThan(1e-4);
});

test.each(directions)('normal draws have their mean and variance along %o', (a) => {
  const rng = Rng.from(2);
  const [x, b, mean] = [new Float64Array(3), Float64Array.of(1, 2, 3), new Float64Array(3)];
  multiplyAx(mean, inverse, b);
  const band = fromRows([
    [0, 4],
    [1.5, 2],
    [-0.8, 1],
  ]);
  bandedCholesky(band);
  const fit = (draw: () => void, centre: number, variance: number) =>
    uniformity(() => {
      x.set(b);
      draw();
      return normalCdf((dot(a, x) - centre) / Math.sqrt(variance));
    });
  const posterior = [dot(a, mean), quadraticForm(inverse, a)] as const;
  expect(fit(() => drawNormalFromCovariance(rng, x, l), 0, quadraticForm(s, a))).toBeGreaterThan(1e-4);
  expect(fit(() => drawNormalFromPrecision(rng, x, l, b), ...posterior)).toBeGreaterThan(1e-4);
  expect(fit(() => drawNormalFromBandedPrecision(rng, x, band), ...posterior)).toBeGreaterThan(1e-4);
});
