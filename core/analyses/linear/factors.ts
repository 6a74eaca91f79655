import { InputError } from '#core/errors.ts';
import { cholesky } from '#core/linalg/cholesky.ts';
import { invertGeneral } from '#core/linalg/decompositions.ts';
import type { Matrix } from '#core/linalg/matrix.ts';
import { countFrom } from '#core/results/quantities.ts';
import type { LinearVar } from '../dynamics.ts';

/** A long-run multiplier beyond this, in standard deviations, is a unit root seen through rounding. */
const UNIT_ROOT = 1e12;

function singularCovariance(): InputError {
  return new InputError(
    'The covariance of the errors is singular in some draw. A series is probably a combination of the others: drop one.',
  );
}

/** Replaces a covariance by its lower Cholesky factor. */
export function factorCovariance(covariance: Matrix): Matrix {
  cholesky(covariance, covariance, singularCovariance);
  return covariance;
}

/** K = I − Σ A_l, as rows. */
export function longRunMatrix({ n, p, coefficients }: LinearVar): number[][] {
  const indices = countFrom(0, n - 1);
  return indices.map((i) =>
    indices.map((j) => {
      let entry = Number(i === j);
      for (let lag = 0; lag < p; lag++) entry -= coefficients[(i * p + lag) * n + j];
      return entry;
    }),
  );
}

/** Sets `out` to K⁻¹, which turns an impact into the sum of all its responses. False if K is singular. */
export function longRunMultiplier(out: Matrix, system: LinearVar): boolean {
  const sd = (i: number): number => Math.sqrt(system.covariance[i * (system.n + 1)]);
  const inverse = invertGeneral(longRunMatrix(system));
  if (!inverse?.every((row, i) => row.every((entry, j) => Math.abs(entry) * sd(j) < UNIT_ROOT * sd(i)))) {
    return false;
  }
  inverse.forEach((row, i) => out.row(i).set(row));
  return true;
}
