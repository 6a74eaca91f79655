import { expect } from 'vitest';

type LogDensity = (theta: Float64Array, score: Float64Array) => number;

/** Checks the score that a log density writes against its own difference quotients. */
export function expectScore(logDensity: LogDensity, theta: Float64Array): void {
  const score = new Float64Array(theta.length);
  logDensity(theta, score);
  theta.forEach((value, i) => {
    const h = 1e-5 * Math.abs(value);
    const at = (entry: number) => logDensity(theta.with(i, entry), new Float64Array(theta.length));
    const quotient = (at(value + h) - at(value - h)) / (2 * h);
    expect(Math.abs(score[i] - quotient)).toBeLessThan(1e-6 * (1 + Math.abs(quotient)));
  });
}
