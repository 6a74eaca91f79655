import type { Rng } from '#core/random/rng.ts';
import type { Tail } from '#core/special/distributions.ts';

/** All ends are open. `unit` is (0, 1). */
export type Range = 'real' | 'positive' | 'unit';

export interface Parameter {
  name: string;
  range: Range;
  /** Where a search stops, for a parameter whose best value may be infinite. */
  ceiling?: number;
}

export type Support =
  'real' | 'angle' | 'positive' | 'non-negative' | 'unit' | 'binary' | 'count' | 'integer';

/** What the law of one number and that of several have in common. `theta` follows the order of `parameters`. */
export interface Law {
  parameters: readonly Parameter[];
  /** The information is diagonal. */
  orthogonal?: boolean;
  /** The log density has a kink in its first parameter. */
  kinked?: boolean;
  /** A condition that ties the parameters together, beyond the range of each. */
  admits?(theta: Float64Array): boolean;
  /**
   * The Fisher information, row after row. Costly entries may be left at 0 unless both their parameters are
   * `wanted`.
   */
  information(theta: Float64Array, out: Float64Array, wanted: readonly boolean[]): void;
}

/** The law of one number. No method checks `theta` (see `isValid`), and the first three allocate nothing. */
export interface Distribution extends Law {
  support: Support;
  /** Also writes the derivative in each parameter to `score`. */
  logDensity(y: number, theta: Float64Array, score: Float64Array): number;
  draw(rng: Rng, theta: Float64Array): number;
  /** P(Y ≤ y), or P(Y > y) for the upper tail. */
  cdf(y: number, theta: Float64Array, tail: Tail): number;
  /** Either is NaN where it does not exist. */
  moments(theta: Float64Array): [mean: number, variance: number];
  /** Rough estimates from a sample, from which a search can start. */
  start(y: Float64Array): number[];
}

export const real = (name: string): Parameter => ({ name, range: 'real' });
export const positive = (name: string, ceiling?: number): Parameter => ({ name, range: 'positive', ceiling });
export const share = (name: string): Parameter => ({ name, range: 'unit' });

export function inRange(value: number, range: Range): boolean {
  if (range === 'real') return Number.isFinite(value);
  return value > 0 && value < (range === 'unit' ? 1 : Infinity);
}

export function isValid(law: Law, theta: Float64Array): boolean {
  for (let i = 0; i < law.parameters.length; i++) {
    if (!inRange(theta[i], law.parameters[i].range)) return false;
  }
  return law.admits?.(theta) ?? true;
}

/** Writes a symmetric 2 × 2 matrix from its upper triangle. */
export function symmetric2(out: Float64Array, aa: number, ab: number, bb: number): void {
  out[0] = aa;
  out[1] = out[2] = ab;
  out[3] = bb;
}

/** Writes a symmetric 3 × 3 matrix from its upper triangle, row by row. */
export function symmetric3(
  out: Float64Array,
  aa: number,
  ab: number,
  ac: number,
  bb: number,
  bc: number,
  cc: number,
): void {
  out[0] = aa;
  out[1] = out[3] = ab;
  out[2] = out[6] = ac;
  out[4] = bb;
  out[5] = out[7] = bc;
  out[8] = cc;
}

/** Either tail, without loss of digits, from the logarithm of the upper one. */
export function fromLogUpperTail(logUpper: number, tail: Tail): number {
  return tail === 'upper' ? Math.exp(logUpper) : -Math.expm1(logUpper);
}

export function otherTail(tail: Tail): Tail {
  return tail === 'upper' ? 'lower' : 'upper';
}

/** The mean and variance from E yʳ. */
export function fromRawMoments(raw: (r: number) => number): [number, number] {
  const first = raw(1);
  return [first, raw(2) - first * first];
}

/** Keeps the last result, so that the terms in a parameter that does not move are worked out once. */
export function remembered<Result>(compute: (x: number) => Result): (x: number) => Result {
  let last: { x: number; result: Result } | undefined;
  return (x) => {
    if (last?.x !== x) last = { x, result: compute(x) };
    return last.result;
  };
}
