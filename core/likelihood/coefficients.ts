import { bounded, type Axis } from './axes.ts';

/** One number of a model, in the order in which it is reported. It is free unless it is held or follows. */
export interface Coefficient {
  /** The name of its quantity. */
  name: string;
  /** A few words for the table of estimates. */
  meaning: string;
  /** The value that the spec gives. */
  held?: number;
  /** Its value, given the coefficients of earlier stages. */
  follows?(values: Float64Array): number;
  /** Unconstrained by default. */
  axis?: Axis;
  /** Lower stages are settled first, and within one the earlier coefficients. Default 0. */
  stage?: number;
  /** Zero is not a value that it makes sense to test. */
  untested?: boolean;
  /** The likelihood has small kinks in it, so its curvature is measured over a wide step. */
  rough?: boolean;
}

export function freeCoefficients(coefficients: readonly Coefficient[]): Coefficient[] {
  return coefficients.filter(({ held, follows }) => held === undefined && !follows);
}

/** Goes between the point that the optimiser moves and the values of all the coefficients. */
export class Coordinates {
  /** For each entry of the point: its coefficient, that coefficient's position, and its axis. */
  readonly free: { coefficient: Coefficient; index: number; axis: Axis }[];
  readonly lower: number[];
  readonly upper: number[];
  private readonly held: Float64Array;
  private readonly steps: { index: number; entry: number; follows: Coefficient['follows'] }[];

  constructor(coefficients: readonly Coefficient[]) {
    const free = freeCoefficients(coefficients);
    this.free = free.map((coefficient) => ({
      coefficient,
      index: coefficients.indexOf(coefficient),
      axis: coefficient.axis ?? bounded(),
    }));
    this.lower = this.free.map(({ axis }) => axis.lower);
    this.upper = this.free.map(({ axis }) => axis.upper);
    this.held = Float64Array.from(coefficients, ({ held }) => held ?? 0);
    this.steps = coefficients
      .filter(({ held }) => held === undefined)
      .sort((a, b) => (a.stage ?? 0) - (b.stage ?? 0))
      .map((each) => ({
        index: coefficients.indexOf(each),
        entry: free.indexOf(each),
        follows: each.follows,
      }));
  }

  values(point: ArrayLike<number>): Float64Array {
    return this.settle((entry) => point[entry]);
  }

  /** The point within the bounds that comes nearest to giving `wanted`. */
  point(wanted: ArrayLike<number>): Float64Array {
    const point = new Float64Array(this.free.length);
    this.settle((entry, values) => {
      const { axis, index } = this.free[entry];
      return (point[entry] = Math.min(
        axis.upper,
        Math.max(axis.lower, axis.position(wanted[index], values)),
      ));
    });
    return point;
  }

  /** The derivatives of all the values in one entry of the point. */
  slopes(point: Float64Array, entry: number): Float64Array {
    const step = 1e-6 * Math.max(1, Math.abs(point[entry]));
    const below = this.values(point.with(entry, point[entry] - step));
    return this.values(point.with(entry, point[entry] + step)).map(
      (above, i) => (above - below[i]) / (2 * step),
    );
  }

  /** Works the values out stage by stage. Those not yet settled stand at 0. */
  private settle(positionOf: (entry: number, values: Float64Array) => number): Float64Array {
    const values = this.held.slice();
    for (const { index, entry, follows } of this.steps) {
      values[index] = follows
        ? follows(values)
        : this.free[entry].axis.value(positionOf(entry, values), values);
    }
    return values;
  }
}
