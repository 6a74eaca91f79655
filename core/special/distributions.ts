import betainc from '@stdlib/math-base-special-betainc';
import betaincinv from '@stdlib/math-base-special-betaincinv';
import { findRoot } from '#core/optimise/root.ts';
import { gammaCdf, type Tail } from './incomplete-gamma.ts';
import { normalCdf, normalQuantile } from './normal.ts';

export { gammaCdf, type Tail };

/** Solved for log x, which serves tiny and huge quantiles alike. */
function gammaQuantile(p: number, shape: number, tail: Tail): number {
  if (!(p > 0 && p < 1)) return p === 0 || p === 1 ? ((p === 0) === (tail === 'lower') ? 0 : Infinity) : NaN;
  const gap = (logX: number): number => gammaCdf(Math.exp(logX), shape, tail) - p;
  const [centre, reach] = [Math.log(shape), 4 / Math.sqrt(shape)];
  return Math.exp(findRoot(gap, centre - reach, centre + reach, 1e-14) ?? findRoot(gap, -750, 710) ?? NaN);
}

/** The regularised incomplete beta function. */
export function betaCdf(x: number, a: number, b: number, tail: Tail = 'lower'): number {
  return betainc(Math.min(Math.max(x, 0), 1), a, b, true, tail === 'upper');
}

function betaQuantile(p: number, a: number, b: number, tail: Tail = 'lower'): number {
  return betaincinv(p, a, b, tail === 'upper');
}

export function chiSquareCdf(x: number, df: number, tail: Tail = 'lower'): number {
  return gammaCdf(x / 2, df / 2, tail);
}

export function chiSquareQuantile(p: number, df: number, tail: Tail = 'lower'): number {
  return 2 * gammaQuantile(p, df / 2, tail);
}

/** Beyond this, degrees of freedom are as good as infinite, and the beta functions lose more than they add. */
const ENDLESS_DF = 1e10;

export function fCdf(x: number, df1: number, df2: number, tail: Tail = 'lower'): number {
  if (df2 > ENDLESS_DF) return chiSquareCdf(x * df1, df1, tail);
  const odds = (Math.max(x, 0) * df1) / df2;
  if (odds < 1) return betaCdf(odds / (1 + odds), df1 / 2, df2 / 2, tail);
  return betaCdf(1 / (1 + odds), df2 / 2, df1 / 2, tail === 'lower' ? 'upper' : 'lower');
}

export function fQuantile(p: number, df1: number, df2: number, tail: Tail = 'lower'): number {
  if (df2 > ENDLESS_DF) return chiSquareQuantile(p, df1, tail) / df1;
  const share = betaQuantile(p, df1 / 2, df2 / 2, tail);
  const rest =
    share < 0.5 ? 1 - share : betaQuantile(p, df2 / 2, df1 / 2, tail === 'lower' ? 'upper' : 'lower');
  return (df2 * share) / (df1 * rest);
}

/** Student's t of scale 1. For an upper tail take `studentCdf(-t, df)`. */
export function studentCdf(t: number, df: number): number {
  if (df > ENDLESS_DF) return normalCdf(t);
  const beyond = 0.5 * fCdf(t * t, 1, df, 'upper');
  return t > 0 ? 1 - beyond : beyond;
}

export function studentQuantile(p: number, df: number): number {
  if (df > ENDLESS_DF) return normalQuantile(p);
  return Math.sign(p - 0.5) * Math.sqrt(fQuantile(2 * Math.min(p, 1 - p), 1, df, 'upper'));
}
