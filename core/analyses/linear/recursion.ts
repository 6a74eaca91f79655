import type { LinearStretch, LinearVar } from '../dynamics.ts';

/**
 * The model's recursion, in place. `rows` holds p starting rows and then, for each later row, all of it that
 * the lags do not explain.
 */
export function addLags({ n, p, coefficients }: LinearVar, rows: Float64Array): void {
  for (let row = p * n; row < rows.length; row += n) {
    for (let i = 0, at = 0; i < n; i++) {
      let sum = 0;
      for (let lagged = row - n; lagged >= row - p * n; lagged -= n) {
        for (let j = 0; j < n; j++) sum += coefficients[at++] * rows[lagged + j];
      }
      rows[row + i] += sum;
    }
  }
}

/** Turns each row of a path into the sum of the rows up to it, for the series that `which` marks. */
export function cumulate(path: Float64Array, which: readonly boolean[]): void {
  const n = which.length;
  for (let i = 0; i < n; i++) {
    if (which[i]) for (let at = n + i; at < path.length; at += n) path[at] += path[at - n];
  }
}

/** Runs stretches of one size forward. Each result is overwritten by the next. */
export class Recursion {
  private readonly rows: Float64Array;
  private readonly path: Float64Array;

  constructor({ system: { n, p }, scales }: LinearStretch) {
    this.rows = new Float64Array((p + scales.length) * n);
    this.path = this.rows.subarray(p * n);
  }

  withoutShocks({ system, start, intercepts }: LinearStretch): Float64Array {
    this.rows.set(start);
    this.path.set(intercepts);
    addLags(system, this.rows);
    return this.path;
  }

  /** The path with u_t = s_t L ε_t. */
  withShocks(stretch: LinearStretch, impact: Float64Array, shocks: Float64Array): Float64Array {
    this.rows.set(stretch.start);
    this.path.set(stretch.intercepts);
    return this.feed(stretch, impact, shocks, 0, stretch.system.n);
  }

  /** What shocks `from` to `to` (exclusive) alone add to the path. */
  contribution(
    stretch: LinearStretch,
    impact: Float64Array,
    shocks: Float64Array,
    from: number,
    to: number,
  ): Float64Array {
    this.rows.fill(0);
    return this.feed(stretch, impact, shocks, from, to);
  }

  private feed(
    { system, scales }: LinearStretch,
    impact: Float64Array,
    shocks: Float64Array,
    from: number,
    to: number,
  ): Float64Array {
    const { n } = system;
    const { path } = this;
    for (let t = 0; t < scales.length; t++) {
      for (let i = 0; i < n; i++) {
        let error = 0;
        for (let j = from; j < to; j++) error += impact[i * n + j] * shocks[t * n + j];
        path[t * n + i] += scales[t] * error;
      }
    }
    addLags(system, this.rows);
    return path;
  }
}
