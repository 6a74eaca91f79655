/** A function to maximise. Any value that is not finite marks a point as infeasible. */
export type Objective = (x: Float64Array) => number;

export interface Surface {
  /** Writes the exact gradient at x into `out`. Central differences are used without it. */
  gradient?: (x: Float64Array, out: Float64Array) => void;
  /** Bounds, which may be infinite. The objective is never called outside them. */
  lower?: ArrayLike<number>;
  upper?: ArrayLike<number>;
}

function boundsOf(surface: Surface, i: number): [number, number] {
  return [surface.lower?.[i] ?? -Infinity, surface.upper?.[i] ?? Infinity];
}

/** The objective at x with entry i replaced; NaN outside the bounds. */
function valueAt(f: Objective, x: Float64Array, surface: Surface, i: number, entry: number): number {
  const [lower, upper] = boundsOf(surface, i);
  if (entry < lower || entry > upper) return NaN;
  const kept = x[i];
  x[i] = entry;
  const value = f(x);
  x[i] = kept;
  return value;
}

/** Step h's first and second differences along entry i, from one side if the other is infeasible. */
function differences(
  f: Objective,
  x: Float64Array,
  surface: Surface,
  value: number,
  i: number,
  h: number,
): [number, number] {
  const up = valueAt(f, x, surface, i, x[i] + h);
  const down = valueAt(f, x, surface, i, x[i] - h);
  if (Number.isFinite(up + down)) return [(up - down) / 2, up - 2 * value + down];
  const [side, near] = Number.isFinite(up) ? [1, up] : [-1, down];
  const far = valueAt(f, x, surface, i, x[i] + 2 * side * h);
  return [(side * (4 * near - 3 * value - far)) / 2, far - 2 * near + value];
}

export interface Steps {
  /** For each entry, a step over which the objective bends by a small fixed amount. */
  sizes: Float64Array;
  /** The magnitude of the second derivative that the step found, kept above zero. */
  curvatures: Float64Array;
}

/** Steps sized by each entry's own curvature, so that derivatives do not depend on its unit. */
export function curvatureSteps(f: Objective, point: ArrayLike<number>, surface: Surface = {}): Steps {
  const x = Float64Array.from(point);
  const value = f(x);
  // Far above rounding error, yet for a log-likelihood only about a hundredth of a standard error.
  const bend = 30 * Math.sqrt(Number.EPSILON * Math.max(1, Math.abs(value)));
  const sizes = x.map((entry, i) => {
    let h = 1e-4 * (Math.abs(entry) || 1);
    let feasible = 0;
    let ceiling = Infinity;
    for (let tries = 0; tries < 16; tries++) {
      const found = Math.abs(differences(f, x, surface, value, i, h)[1]);
      if (Number.isFinite(found)) feasible = h;
      if (found > bend / 4 && found < bend * 4) break;
      if (!(found < bend)) ceiling = h;
      const factor = Number.isFinite(found) ? Math.min(30, Math.max(0.01, Math.sqrt(bend / found))) : 0.1;
      const next = h * factor < ceiling ? h * factor : Math.sqrt(h * ceiling);
      if (next > 1e6 * Math.max(1, Math.abs(entry))) break;
      h = next;
    }
    return feasible || h;
  });
  return { sizes, curvatures: sizes.map((h) => bend / (h * h)) };
}

/** The gradient by central differences, one-sided at a bound. It is 0 for an entry that cannot move. */
export function numericalGradient(
  f: Objective,
  point: ArrayLike<number>,
  surface: Surface = {},
  steps = curvatureSteps(f, point, surface),
): Float64Array {
  const x = Float64Array.from(point);
  const value = f(x);
  return steps.sizes.map((size, i) => {
    const h = Math.max(size / 30, 1e-13 * Math.abs(x[i]));
    const slope = differences(f, x, surface, value, i, h)[0] / h;
    return Number.isFinite(slope) ? slope : 0;
  });
}

/**
 * The matrix of second derivatives, by differences of the exact gradient where there is one. Beside a bound
 * the stencil is moved inside it. Entries whose stencil meets an infeasible point are not finite.
 */
export function numericalHessian(
  f: Objective,
  point: ArrayLike<number>,
  surface: Surface = {},
  steps = curvatureSteps(f, point, surface),
): number[][] {
  const { gradient } = surface;
  const h = steps.sizes.map((size, i) => {
    const [lower, upper] = boundsOf(surface, i);
    return Math.min(gradient ? size / 30 : size, (upper - lower) / 4);
  });
  const centre = h.map((size, i) => {
    const [lower, upper] = boundsOf(surface, i);
    return Math.min(upper - 1.001 * size, Math.max(lower + 1.001 * size, point[i]));
  });
  const moved = (sign: number, ...entries: number[]): Float64Array =>
    centre.map((entry, i) => (entries.includes(i) ? entry + sign * h[i] : entry));
  const indices = Array.from(h.keys());

  if (gradient) {
    const slopesAt = (x: Float64Array): Float64Array => {
      const out = new Float64Array(x.length);
      if (!Number.isFinite(f(x))) return out.fill(NaN);
      gradient(x, out);
      return out;
    };
    const rows = indices.map((i) => {
      const down = slopesAt(moved(-1, i));
      return slopesAt(moved(1, i)).map((up, j) => (up - down[j]) / (2 * h[i]));
    });
    return indices.map((i) => indices.map((j) => (rows[i][j] + rows[j][i]) / 2));
  }

  const value = f(centre);
  const bendAlong = (...entries: number[]): number =>
    f(moved(1, ...entries)) - 2 * value + f(moved(-1, ...entries));
  const own = indices.map((i) => bendAlong(i));
  const hessian = indices.map(() => indices.map(() => 0));
  for (const i of indices) {
    hessian[i][i] = own[i] / (h[i] * h[i]);
    for (let j = 0; j < i; j++) {
      hessian[i][j] = hessian[j][i] = (bendAlong(i, j) - own[i] - own[j]) / (2 * h[i] * h[j]);
    }
  }
  return hessian;
}
