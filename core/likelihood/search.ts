import { maximise, type Maximum } from '#core/optimise/maximise.ts';
import { nelderMead } from '#core/optimise/nelder-mead.ts';
import { standardErrors } from './standard-errors.ts';
import type { SearchSurface } from './surface.ts';

/** No more starts than this are climbed, however many fail. */
const MOST_CLIMBS = 6;
/** A bound can trap a climb that overshoots, so a peak on one is not believed before so many. */
const CLIMBS_AT_A_BOUND = 3;
/** Climbs that end closer than this in log-likelihood have found the same thing. */
export const SAME_HEIGHT = 0.01;
/** A simplex this many curvature steps wide spans about half a standard error. */
const SIMPLEX_STEPS = 100;
/** A gain in log-likelihood that changes no conclusion. */
const NEGLIGIBLE_GAIN = 1e-5;

export interface Starts {
  /** Values for all the coefficients. Those that are not free are ignored. */
  starts: readonly ArrayLike<number>[];
  /** Take the starts as listed, not from the highest down. */
  inOrder?: boolean;
  /** How many starts to climb from even if the first converges. Default 1. */
  climbs?: number;
}

export interface Summit extends Maximum {
  /** The highest point that any climb reached, converged or not. */
  highest: number;
}

/** Restarts the simplex until that gains nothing, since one can collapse along a ridge. */
function crawl(surface: SearchSurface, from: Maximum): Maximum {
  let best = from;
  for (let round = 0; round < 8; round++) {
    const sizes = surface.steps(best.x).sizes.map((size, entry) => {
      const edge = Math.min(SIMPLEX_STEPS * size, (surface.upper[entry] - surface.lower[entry]) / 2);
      return best.x[entry] + edge > surface.upper[entry] ? -edge : edge;
    });
    const { lower, upper } = surface;
    const found = nelderMead(surface.height, best.x, sizes, {
      lower,
      upper,
      tolerance: NEGLIGIBLE_GAIN / 100,
    });
    if (found.value - best.value < NEGLIGIBLE_GAIN) return { ...best, converged: true };
    best = found;
  }
  return { ...best, converged: false };
}

function climb(surface: SearchSurface, start: Float64Array): Maximum {
  const { lower, upper, gradient, likelihood } = surface;
  const found = maximise(surface.height, start, {
    lower,
    upper,
    gradient,
    information: (point) => surface.scoreProducts(point),
    iterations: likelihood.kinked ? 50 : 300,
  });
  if (likelihood.kinked) return crawl(surface, found);
  if (found.converged || !likelihood.coefficients.some(({ rough }) => rough)) return found;
  // The climb may have stalled on a kink at the top. A simplex also comes to rest on a chaotic filter's spikes,
  // but those do not curve down over a wide step.
  const rested = crawl(surface, found);
  const { obstacles } = standardErrors(surface, rested.x, 'hessian');
  const spiked = likelihood.coefficients.some(({ rough }, index) => rough && obstacles.get(index) === 'flat');
  return { ...rested, converged: rested.converged && !spiked };
}

/** Whether further starts are unlikely to change the outcome. */
function isSettled({ lower, upper }: SearchSurface, found: readonly Maximum[], climbs: number): boolean {
  const peaks = found.filter(({ converged }) => converged);
  if (peaks.length === 0) {
    const [best, ...others] = found.map(({ value }) => value).sort((a, b) => b - a);
    return found.length >= climbs && others.some((value) => best - value < SAME_HEIGHT);
  }
  const inside = peaks.some(({ x }) => x.every((u, entry) => u !== lower[entry] && u !== upper[entry]));
  return found.length >= (inside ? climbs : Math.max(climbs, CLIMBS_AT_A_BOUND));
}

/**
 * Climbs from the first `climbs` starts, and from further ones while the outcome is in doubt. The best converged
 * point wins, or failing that the best of all. Nothing if every start is impossible.
 */
export function findSummit(
  surface: SearchSurface,
  { starts, inOrder, climbs = 1 }: Starts,
): Summit | undefined {
  const feasible = starts
    .map((start) => surface.coordinates.point(start))
    .map((x) => ({ x, value: surface.height(x) }))
    .filter(
      ({ value }, i, all) => value > -Infinity && all.findIndex((other) => other.value === value) === i,
    );
  if (!inOrder) feasible.sort((a, b) => b.value - a.value);
  const found: Maximum[] = [];
  for (const start of feasible.slice(0, MOST_CLIMBS)) {
    if (isSettled(surface, found, climbs)) break;
    found.push(start.x.length > 0 ? climb(surface, start.x) : { ...start, converged: true, iterations: 0 });
  }
  if (found.length === 0) return undefined;
  found.sort((a, b) => b.value - a.value);
  return { ...(found.find(({ converged }) => converged) ?? found[0]), highest: found[0].value };
}
