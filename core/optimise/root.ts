/**
 * A root of `f` between `lower` and `upper`, to rounding or within `tolerance`. Nothing if f has the same sign
 * at both ends, or gives NaN. Chandrupatla's (1997) method: inverse quadratic steps where safe, else bisection.
 */
export function findRoot(
  f: (x: number) => number,
  lower: number,
  upper: number,
  tolerance = 0,
): number | undefined {
  // The root is between a, the newest point, and b; c is the point last dropped.
  let [a, fa, b, fb] = [lower, f(lower), upper, f(upper)];
  if (!(Math.sign(fa) * Math.sign(fb) <= 0)) return undefined;
  if (fa === 0 || fb === 0) return fa === 0 ? a : b;
  let share = 0.5;
  // Enough for bisection alone to cross the whole range of doubles.
  for (let tries = 0; tries < 2200; tries++) {
    const x = a + share * (b - a);
    const fx = f(x);
    if (Number.isNaN(fx)) return undefined;
    const sameSide = Math.sign(fx) === Math.sign(fa);
    const [c, fc] = sameSide ? [a, fa] : [b, fb];
    if (!sameSide) [b, fb] = [a, fa];
    [a, fa] = [x, fx];
    const best = Math.abs(fa) < Math.abs(fb) ? a : b;
    const least = (Number.EPSILON * Math.abs(best) + tolerance / 2 + Number.MIN_VALUE) / Math.abs(b - a);
    if (fa === 0 || least >= 0.5) return best;
    const xi = (a - b) / (c - b);
    const phi = (fa - fb) / (fc - fb);
    share =
      phi * phi < xi && (1 - phi) ** 2 < 1 - xi
        ? ((fa / (fb - fa)) * fc) / (fb - fc) + (((c - a) / (b - a)) * (fa / (fc - fa)) * fb) / (fc - fb)
        : 0.5;
    share = Math.min(1 - least, Math.max(least, share));
  }
  return a;
}
