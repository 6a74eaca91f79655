import { invertCholesky, cholesky } from '#core/linalg/cholesky.ts';
import { symmetricEigen } from '#core/linalg/decompositions.ts';
import { fromRows, matrix } from '#core/linalg/matrix.ts';
import { multiplyAx, quadraticForm } from '#core/linalg/products.ts';
import { dot } from '#core/linalg/vectors.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { numericalHessian, type Steps } from '#core/optimise/derivatives.ts';
import type { SearchSurface } from './surface.ts';

/** With H minus the Hessian and G the outer product of the rows' scores: H⁻¹, H⁻¹ G H⁻¹, or G⁻¹. */
export type ErrorMethod = 'hessian' | 'robust' | 'outer-product';

/** Why a free coefficient has no standard error. The others' errors take it as known. */
export type Obstacle = 'bound' | 'flat';

export interface StandardErrors {
  /** For each coefficient; 0 for one that depends on no determined coefficient. */
  errors: Float64Array;
  /** By the position of the coefficient. */
  obstacles: Map<number, Obstacle>;
}

/** Along an open axis, a curvature step this long means a standard error of tens of log units. */
const DRIFTED_STEP = 0.1;
/** Below this, an eigenvalue of the scaled information cannot be told from the rounding in its differences. */
const FLAT_EIGENVALUE = 1e-6;

/** A maximum often lies on a kink, which shortens the step. A rough coefficient's is one standard error instead. */
function widened({ coordinates }: SearchSurface, steps: Steps, products: number[][]): Steps {
  const isRough = (i: number): boolean =>
    Boolean(coordinates.free[i].coefficient.rough) && products[i][i] > 0;
  return {
    sizes: steps.sizes.map((size, i) => (isRough(i) ? 1 / Math.sqrt(products[i][i]) : size)),
    curvatures: steps.curvatures.map((curvature, i) => (isRough(i) ? products[i][i] : curvature)),
  };
}

function curvature(surface: SearchSurface, point: Float64Array, steps: Steps): number[][] {
  return numericalHessian(surface.height, point, surface, steps).map((row) => row.map((entry) => -entry));
}

/** Those of `entries` along which the information is not positive, alone or in combination. */
function flatEntries(information: number[][], entries: number[], steps: Steps): number[] {
  const alone = entries.filter(
    (i) => !(information[i][i] > 1e-3 * steps.curvatures[i] && information[i][i] < Infinity),
  );
  if (alone.length > 0) return alone;
  const unmeasured = entries.filter((i) => entries.some((j) => !Number.isFinite(information[i][j])));
  if (unmeasured.length > 0 || entries.length === 0) return unmeasured;
  const { values, vectors } = symmetricEigen(
    entries.map((i) =>
      entries.map((j) => information[i][j] / Math.sqrt(information[i][i] * information[j][j])),
    ),
  );
  if (values[0] > FLAT_EIGENVALUE) return [];
  const largest = Math.max(...vectors.map(([loading]) => Math.abs(loading)));
  return entries.filter((_, k) => Math.abs(vectors[k][0]) > 0.1 * largest);
}

/**
 * Standard errors at a maximum. The information is measured along the search axes, where it is well conditioned
 * and a constraint that binds stays in force; at a maximum the delta method carries it exactly to the coefficients.
 */
export function standardErrors(
  surface: SearchSurface,
  point: Float64Array,
  method: ErrorMethod,
): StandardErrors {
  const { free } = surface.coordinates;
  const steps = surface.steps(point);
  const smooth = free.every(({ coefficient }) => !coefficient.rough);
  const products = method === 'hessian' && smooth ? [] : surface.scoreProducts(point);
  const wide = widened(surface, steps, products);
  const information = method === 'outer-product' ? products : curvature(surface, point, wide);

  const obstacles = new Map<number, Obstacle>();
  const unobstructed = (): number[] => [...point.keys()].filter((i) => !obstacles.has(free[i].index));
  free.forEach(({ axis, index }, i) => {
    const onBound = point[i] === axis.lower || point[i] === axis.upper;
    if (onBound || (axis.open && steps.sizes[i] > DRIFTED_STEP)) obstacles.set(index, 'bound');
  });
  for (let flat; (flat = flatEntries(information, unobstructed(), wide)).length > 0;) {
    for (const i of flat) obstacles.set(free[i].index, 'flat');
  }

  const entries = unobstructed();
  const slopes = entries.map((i) => surface.coordinates.slopes(point, i));
  const errors = withWorkspace(() => {
    const block = (rows: number[][]): number[][] => entries.map((i) => entries.map((j) => rows[i][j]));
    const root = fromRows(block(information));
    const inverse = matrix(entries.length, entries.length);
    cholesky(root, root);
    invertCholesky(inverse, root);
    const filling = method === 'robust' ? fromRows(block(products)) : undefined;
    return Float64Array.from(surface.likelihood.coefficients, (_, index) => {
      const slope = Float64Array.from(slopes, (column) => column[index]);
      const solved = new Float64Array(entries.length);
      multiplyAx(solved, inverse, slope);
      return Math.sqrt(filling ? quadraticForm(filling, solved) : dot(slope, solved));
    });
  });
  return { errors, obstacles };
}
