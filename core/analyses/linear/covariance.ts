import { sum } from '#core/diagnostics/statistics.ts';
import { refuse } from '#core/errors.ts';
import { symmetricEigen } from '#core/linalg/decompositions.ts';
import { requireShape } from '#core/models/shared/columns.ts';

/** On the scale of correlations, where units play no part. */
const ROUNDING = 1e-10;
const ASYMMETRY = 1e-8;

/** A covariance that may be singular. */
export interface Root {
  /** R, with R R' the covariance. */
  rows: number[][];
  /** −∞ if it is singular. */
  logDeterminant: number;
}

export function diagonalRoot(sds: readonly number[]): Root {
  return {
    rows: sds.map((sd, i) => sds.map((_, j) => (i === j ? sd : 0))),
    logDeterminant: 2 * sum(sds.map(Math.log)),
  };
}

/** Refuses the spec's `field` unless it is a symmetric, positive semi-definite matrix of this size. */
export function covarianceRoot(covariance: number[][], size: number, field: string): Root {
  requireShape(covariance, size, size, field);
  const indefinite = (): never => refuse(field, 'is not a covariance: it is not positive semi-definite.');
  const sds = covariance.map((row, i) => (row[i] < 0 ? indefinite() : Math.sqrt(row[i])));
  const correlations = covariance.map((row, i) =>
    row.map((entry, j) => {
      if (Math.abs(entry - covariance[j][i]) > ASYMMETRY * sds[i] * sds[j]) {
        refuse(
          field,
          `must be symmetric, but row ${i + 1}, column ${j + 1} differs from row ${j + 1}, column ${i + 1}.`,
        );
      }
      const correlation = entry === 0 ? 0 : entry / sds[i] / sds[j];
      return Math.abs(correlation) > 1 + ASYMMETRY ? indefinite() : correlation;
    }),
  );
  const { values, vectors } = symmetricEigen(correlations);
  if (values[0] < -ROUNDING) indefinite();
  const lengths = values.map((value) => (value > ROUNDING ? Math.sqrt(value) : 0));
  return {
    rows: vectors.map((row, i) => row.map((entry, j) => sds[i] * entry * lengths[j])),
    logDeterminant: 2 * sum([...sds, ...lengths].map(Math.log)),
  };
}
