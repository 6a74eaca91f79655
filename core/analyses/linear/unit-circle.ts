import { innerProduct } from '#core/linalg/entrywise.ts';
import { matrix } from '#core/linalg/matrix.ts';
import { multiply } from '#core/linalg/products.ts';
import type { LinearVar } from '../dynamics.ts';

/** A root that has not shown its side after so many squarings is within 1e-10 of the circle. */
const mostSquarings = 40;

/**
 * Returns a test of whether all a VAR's roots lie inside the unit circle, many times quicker than finding them.
 * The companion matrix is squared until a power proves it: a norm below 1 puts every root inside, and a trace as
 * large as the matrix's side puts one outside or on it.
 */
export function stabilityTest(n: number, p: number): (system: Pick<LinearVar, 'coefficients'>) => boolean {
  const size = n * p;
  let [power, next] = [matrix(size, size), matrix(size, size)];
  return ({ coefficients }) => {
    power.fill(0).data.set(coefficients);
    for (let i = n; i < size; i++) power.set(i, i - n, 1);
    for (let squaring = 0; squaring < mostSquarings; squaring++) {
      if (innerProduct(power, power) < 1) return true;
      let trace = 0;
      for (let i = 0; i < size; i++) trace += power.get(i, i);
      if (!(Math.abs(trace) < size)) return false;
      multiply(next, power, power);
      [power, next] = [next, power];
    }
    return false;
  };
}
