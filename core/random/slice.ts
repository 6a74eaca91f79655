import type { Rng } from './rng.ts';

const MOST_STEPS_OUT = 64;
const MOST_SHRINKS = 200;

/**
 * One slice-sampling move from `x` (Neal 2003): step out by `width`, then shrink. `logDensity` may give
 * −Infinity or NaN outside its support. Its last call is at the point returned, so whatever it computed
 * on the way can be reused.
 */
export function drawSlice(rng: Rng, logDensity: (x: number) => number, x: number, width = 1): number {
  const level = logDensity(x) - rng.exponential();
  if (!Number.isFinite(level))
    throw new RangeError(`Slice sampling cannot start where the log density is ${level}.`);
  let lower = x - width * rng.uniform();
  let upper = lower + width;
  // Splitting the allowance at random keeps the move reversible when it runs out.
  let stepsDown = rng.integer(MOST_STEPS_OUT);
  let stepsUp = MOST_STEPS_OUT - 1 - stepsDown;
  while (stepsDown-- > 0 && logDensity(lower) > level) lower -= width;
  while (stepsUp-- > 0 && logDensity(upper) > level) upper += width;
  for (let shrinks = 0; shrinks < MOST_SHRINKS; shrinks++) {
    const proposal = lower + (upper - lower) * rng.uniform();
    if (logDensity(proposal) >= level) return proposal;
    if (proposal < x) lower = proposal;
    else upper = proposal;
  }
  logDensity(x);
  return x;
}
