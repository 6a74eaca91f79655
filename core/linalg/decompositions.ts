import { EigenvalueDecomposition, LuDecomposition, Matrix as Dense } from 'ml-matrix';
import { decomposeSymmetric } from './eigen.ts';
import { fromRows } from './matrix.ts';
import { withWorkspace } from './workspace.ts';

// One-off decompositions, on plain rows. They allocate, and need no workspace.

type Rows = readonly ArrayLike<number>[];

/** The eigenvalue iterations would never end on a NaN. */
function finite(rows: Rows): Dense {
  const plain = rows.map((row) => Array.from(row));
  if (!plain.every((row) => row.every(Number.isFinite))) throw new RangeError('A matrix is not finite.');
  return new Dense(plain);
}

/** A = V diag(values) V', with the values rising. Eigenvector j is column j of `vectors`. */
export function symmetricEigen(a: Rows): { values: number[]; vectors: number[][] } {
  if (a.length === 0) return { values: [], vectors: [] };
  return withWorkspace(() => {
    const [values, rows] = [new Float64Array(a.length), fromRows(a)];
    decomposeSymmetric(values, rows, rows);
    return { values: Array.from(values), vectors: a.map((_, i) => a.map((_, j) => rows.get(j, i))) };
  });
}

export interface Root {
  real: number;
  imaginary: number;
  modulus: number;
}

/** The eigenvalues of any square matrix, the largest in modulus first. */
function eigenvalues(a: Rows): Root[] {
  if (a.length === 0) return [];
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(finite(a));
  return realEigenvalues
    .map((real, i) => ({
      real,
      imaginary: imaginaryEigenvalues[i],
      modulus: Math.hypot(real, imaginaryEigenvalues[i]),
    }))
    .sort((x, y) => y.modulus - x.modulus);
}

/** The roots of a VAR, given as one row an equation: [A₁ … A_p]. For one series that is `[[φ₁, …, φ_p]]`. */
export function companionRoots(lagRows: Rows): Root[] {
  const m = lagRows.length;
  const size = lagRows[0]?.length ?? 0;
  return eigenvalues(
    Array.from(
      { length: size },
      (_, i) => lagRows[i] ?? Array.from({ length: size }, (_, j) => Number(j === i - m)),
    ),
  );
}

/** A⁻¹ B for any square A, or nothing if A is singular. */
export function solveGeneral(a: Rows, b: Rows): number[][] | undefined {
  const lu = new LuDecomposition(finite(a));
  if (lu.isSingular()) return undefined;
  const solution = lu.solve(finite(b)).to2DArray();
  return solution.every((row) => row.every(Number.isFinite)) ? solution : undefined;
}

export function invertGeneral(a: Rows): number[][] | undefined {
  return solveGeneral(a, Dense.eye(a.length).to2DArray());
}
