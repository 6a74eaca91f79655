import type { Draw } from '#core/mcmc/draws.ts';
import { namesOf } from '#core/models/shared/columns.ts';
import { packedEntry } from '#core/models/shared/covariance.ts';
import { countFrom } from '#core/results/quantities.ts';
import { interceptShift, type Point } from './parameters.ts';
import type { MsbvarProblem, OrderKey } from './problem.ts';

// The posterior is the same however the regimes are numbered, so each draw is renumbered to make a key rise.

export const parameterBlocks = ['coef', 'sigma', 'transition'] as const;

export function flatten({ coef, sigma, transition }: Point): Draw {
  return {
    coef: Float64Array.from(coef.flat(2)),
    sigma: Float64Array.from(sigma.flatMap((rows) => rows.flatMap((row, i) => row.slice(0, i + 1)))),
    transition: Float64Array.from(transition.flat()),
  };
}

/** Returns what reads a regime's key from a draw. */
export function keyReader(problem: MsbvarProblem, key: OrderKey): (draw: Draw, regime: number) => number {
  const { series, regimes } = problem.spec;
  const [m, k] = [series.length, problem.regressors.length];
  const i = series.indexOf(key.series ?? series[0]);
  const column = namesOf(problem.regressors).indexOf(key.regressor ?? 'const');
  switch (key.by) {
    case 'variance':
      return ({ sigma }, r) => sigma[(r * m * (m + 1) + i * (i + 3)) / 2];
    case 'coef':
      return ({ coef }, r) => coef[(r * m + i) * k + column];
    case 'level':
      return ({ coef }, r) => {
        const row = (r * m + i) * k;
        return coef[row + problem.constant] + problem.centres[k + i] - interceptShift(problem, i, coef, row);
      };
    case 'persistence':
      return ({ transition }, r) => transition[r * (regimes + 1)];
  }
}

/** "variance of GDP". */
export function describeKey({ by, series, regressor }: OrderKey): string {
  if (by === 'persistence') return 'chance of staying';
  return by === 'coef' ? `coefficient of ${regressor} in the equation of ${series}` : `${by} of ${series}`;
}

/** Returns what copies a draw with its regimes in order, and gives the old number of each new one until its next call. */
export function renumberer(problem: MsbvarProblem): (out: Draw, draw: Draw) => number[] {
  const h = problem.spec.regimes;
  const keyOf = keyReader(problem, problem.spec.order);
  const keys = new Float64Array(h);
  const order = countFrom(0, h - 1);
  return (out, draw) => {
    // An insertion sort: this runs for every draw, on a few regimes.
    for (let old = 0; old < h; old++) {
      keys[old] = keyOf(draw, old);
      let place = old;
      for (; place > 0 && keys[order[place - 1]] > keys[old]; place--) order[place] = order[place - 1];
      order[place] = old;
    }
    copyInOrder(out.coef, draw.coef, order);
    copyInOrder(out.sigma, draw.sigma, order);
    for (let r = 0; r < h; r++) {
      for (let to = 0; to < h; to++) out.transition[r * h + to] = draw.transition[order[r] * h + order[to]];
    }
    return order;
  };
}

function copyInOrder(out: Float64Array, values: Float64Array, order: number[]): void {
  const size = values.length / order.length;
  for (let r = 0; r < order.length; r++) {
    for (let i = 0; i < size; i++) out[r * size + i] = values[order[r] * size + i];
  }
}

/** The inverse of `flatten`. */
export function unflatten({ spec, regressors }: MsbvarProblem, { coef, sigma, transition }: Draw): Point {
  const [h, m, k] = [spec.regimes, spec.series.length, regressors.length];
  const list = <Item>(length: number, item: (index: number) => Item): Item[] =>
    Array.from({ length }, (_, index) => item(index));
  return {
    coef: list(h, (r) => list(m, (i) => list(k, (j) => coef[(r * m + i) * k + j]))),
    sigma: list(h, (r) =>
      list(m, (i) => list(m, (j) => packedEntry(sigma.subarray((r * sigma.length) / h), i, j))),
    ),
    transition: list(h, (from) => list(h, (to) => transition[from * h + to])),
  };
}
