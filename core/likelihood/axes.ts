// The optimiser knows only fixed bounds. An axis turns a coefficient's constraint into such a bound, or takes out
// its dependence on other coefficients, by searching over another number u in its place.
import type { Range } from '#core/distributions/distribution.ts';
import { logistic, logit } from '#core/special/logistic.ts';

/** How near a search may come to a limit of 1 that must not be reached. */
export const ALMOST_ONE = 1 - 1e-6;

/** A fixed number, or one that follows from the coefficients of earlier stages. */
export type Depending = number | ((values: Float64Array) => number);

export interface Axis {
  value(u: number, values: Float64Array): number;
  position(value: number, values: Float64Array): number;
  /** The bounds of u. */
  lower: number;
  upper: number;
  /** The edge of the coefficient's range lies infinitely far along u, which is free of units. */
  open?: boolean;
}

function read(number: Depending, values: Float64Array): number {
  return typeof number === 'number' ? number : number(values);
}

/** The coefficient itself. */
export function bounded(lower = -Infinity, upper = Infinity): Axis {
  return { value: (u) => u, position: (value) => value, lower, upper };
}

/** origin + unit × u. */
export function measured(origin: Depending, unit: Depending = 1): Axis {
  return {
    ...bounded(),
    value: (u, values) => read(origin, values) + read(unit, values) * u,
    position: (value, values) => (value - read(origin, values)) / read(unit, values),
  };
}

export function atLeast(least: Depending, unit: Depending = 1): Axis {
  return { ...measured(least, unit), lower: 0 };
}

export function atMost(most: Depending): Axis {
  return { ...measured(most), upper: 0 };
}

/** u is the share of the way from `least` to `most`. No value is feasible where they cross. */
export function between(least: Depending, most: Depending): Axis {
  return {
    lower: 0,
    upper: 1,
    value(u, values) {
      const [low, high] = [read(least, values), read(most, values)];
      return high >= low ? low + u * (high - low) : NaN;
    },
    position(value, values) {
      const [low, high] = [read(least, values), read(most, values)];
      return high > low ? (value - low) / (high - low) : 0;
    },
  };
}

/** u = log(value − `floor`), for a value from `least` to `most`. */
export function logarithmic({
  floor = 0,
  least = floor,
  most = Infinity,
}: Record<string, number | undefined> = {}): Axis {
  const position = (value: number): number => Math.log(Math.max(0, value - floor));
  const [lower, upper] = [position(least), position(most)];
  const value = (u: number): number => (u === lower ? least : u === upper ? most : floor + Math.exp(u));
  return { value, position, lower, upper, open: true };
}

/** The axis that keeps a distribution's parameter within its range. */
export function rangeAxis(range: Range, ceiling?: number): Axis {
  if (range === 'real') return bounded();
  if (range === 'positive') return logarithmic({ most: ceiling });
  return { value: logistic, position: logit, lower: -25, upper: 15, open: true };
}
