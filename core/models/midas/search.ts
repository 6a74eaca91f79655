import { refuse } from '#core/errors.ts';
import { solveCholesky, tryCholesky } from '#core/linalg/cholesky.ts';
import { addDiagonal } from '#core/linalg/entrywise.ts';
import { matrix } from '#core/linalg/matrix.ts';
import { dot } from '#core/linalg/vectors.ts';
import type { Block, Profile, Trial } from './profile.ts';

const STARTS = 5;
const MOST_STEPS = 1000;
const SHARPEN_EVERY = 50;
/** The search ends when a step lowers the sum of squares by less than this share of it. */
const SETTLED = 1e-14;
/** A search that creeps on along a ridge to the last step has converged if its steps gain less than this. */
const CREEPING = 1e-10;
const MOST_DAMPING = 1e14;

export interface Minimum extends Trial {
  converged: boolean;
}

/** Weights that are collapsing on one lag get there by a crawl, but at once when their logarithms are doubled. */
function sharpened(profile: Profile, from: Trial): Trial {
  return profile.blocks.reduce((best, { weights: { features, neutral }, shape }) => {
    const doubled = best.shapes.map((value, a) =>
      a >= shape && a < shape + features.length ? 2 * value - neutral : value,
    );
    const tried = profile.at(doubled);
    return tried && tried.rss < best.rss ? tried : best;
  }, from);
}

/** Levenberg-Marquardt over all the shapes, with Nielsen's (1999) rule for the damping. */
function descend(profile: Profile, start: Trial): Minimum {
  const count = profile.shapeCount;
  const factor = matrix(count, count);
  // Each shape is measured by the largest curvature seen in it, so that its units do not matter.
  const scales = new Float64Array(count).fill(1e-12 * start.rss + Number.MIN_VALUE);
  const step = new Float64Array(count);
  let [best, damping, growth, fall] = [start, 1e-3, 2, Infinity];
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    if (steps > 0 && steps % SHARPEN_EVERY === 0) best = sharpened(profile, best);
    const { shapes, rss, gradient, curvature } = best;
    for (let a = 0; a < count; a++) scales[a] = Math.max(scales[a], curvature[a * (count + 1)]);
    addDiagonal(
      factor.load(curvature),
      scales.map((scale) => damping * scale),
    );
    const solvable = tryCholesky(factor, factor);
    if (solvable) solveCholesky(step, factor, gradient);
    const next = solvable ? profile.at(shapes.map((shape, a) => shape + step[a])) : undefined;
    if (next && next.rss <= rss) {
      const promised =
        dot(step, gradient) +
        damping *
          dot(
            step.map((move) => move * move),
            scales,
          );
      [best, growth, fall] = [next, 2, rss - next.rss];
      if (fall <= SETTLED * rss) return { ...best, converged: true };
      damping *= Math.max(1 / 3, 1 - ((2 * fall) / promised - 1) ** 3);
    } else {
      damping *= growth;
      growth *= 2;
      if (damping > MOST_DAMPING) return { ...best, converged: true };
    }
  }
  return { ...best, converged: fall <= CREEPING * best.rss };
}

/** The best few points of one window's grid, the other windows keeping their `shapes`. Equal fits count once. */
function startsOf(profile: Profile, { weights, shape }: Block, shapes: Float64Array): Trial[] {
  const trials = weights.grid.flatMap((point) => {
    const tried = shapes.slice();
    tried.set(point, shape);
    return profile.at(tried) ?? [];
  });
  trials.sort((a, b) => a.rss - b.rss);
  return trials.filter(({ rss }, i) => i === 0 || rss > trials[i - 1].rss * (1 + 1e-9)).slice(0, STARTS);
}

/** The least sum of squares found from the grids. Several windows take turns, twice round. */
export function minimise(profile: Profile): Minimum {
  const curved = profile.blocks.filter(({ weights }) => weights.features.length > 0);
  const flat = Float64Array.from(
    curved.flatMap(({ weights }) => weights.features.map(() => weights.neutral)),
  );
  const linear = curved.length === 0 ? profile.at(flat) : undefined;
  let best = linear && { ...linear, converged: true };
  for (const block of curved.length > 1 ? [...curved, ...curved] : curved) {
    for (const start of startsOf(profile, block, best?.shapes ?? flat)) {
      const found = descend(profile, start);
      if (!best || found.rss < best.rss) best = found;
    }
  }
  return best ?? refuse('predictors', 'their weighted lags are collinear. Leave one out, or lower a degree.');
}
