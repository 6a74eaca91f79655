import type { Objective, Surface } from './derivatives.ts';
import type { Maximum } from './maximise.ts';

export interface NelderMeadOptions extends Pick<Surface, 'lower' | 'upper'> {
  /** Stop when the corners' values differ by less than this. Default 1e-10. */
  tolerance?: number;
  /** Default 500 for each entry. */
  iterations?: number;
}

interface Corner {
  x: Float64Array;
  value: number;
}

/** Maximises without derivatives, for an objective with kinks. `sizes` are the first simplex's edges. */
export function nelderMead(
  f: Objective,
  start: ArrayLike<number>,
  sizes: ArrayLike<number>,
  options: NelderMeadOptions = {},
): Maximum {
  const n = start.length;
  const { lower, upper, tolerance = 1e-10, iterations: most = 500 * n } = options;
  const corner = (x: Float64Array): Corner => {
    const outside = x.some(
      (entry, i) => entry < (lower?.[i] ?? -Infinity) || entry > (upper?.[i] ?? Infinity),
    );
    const value = outside ? NaN : f(x);
    return { x, value: Number.isFinite(value) ? value : -Infinity };
  };
  const along = (from: Float64Array, to: Float64Array, share: number): Corner =>
    corner(from.map((entry, i) => entry + share * (to[i] - entry)));
  let simplex = Array.from({ length: n + 1 }, (_, k) =>
    corner(Float64Array.from(start, (entry, i) => (i === k ? entry + sizes[i] : entry))),
  );
  // Gao and Han's (2012) coefficients keep the simplex from collapsing in many dimensions.
  const ease = 1 / Math.max(2, n);
  for (let iterations = 0; ; iterations++) {
    simplex.sort((a, b) => b.value - a.value || 0);
    const [best, worst] = [simplex[0], simplex[n]];
    const converged = best.value - worst.value <= tolerance;
    if (converged || iterations >= most || best.value === -Infinity)
      return { ...best, converged, iterations };
    const others = simplex.slice(0, n);
    const centre = best.x.map((_, i) => others.reduce((sum, { x }) => sum + x[i], 0) / n);
    const reflected = along(centre, worst.x, -1);
    if (reflected.value > simplex[n - 1].value) {
      const expanded = reflected.value > best.value ? along(centre, worst.x, -1 - 2 * ease) : reflected;
      simplex[n] = expanded.value > reflected.value ? expanded : reflected;
      continue;
    }
    const better = reflected.value > worst.value ? reflected : worst;
    const contracted = along(centre, better.x, 0.75 - ease / 2);
    if (contracted.value > better.value) simplex[n] = contracted;
    else simplex = simplex.map((each) => (each === best ? each : along(best.x, each.x, 1 - ease)));
  }
}
