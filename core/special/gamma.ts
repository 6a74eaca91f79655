import stdlibDigamma from '@stdlib/math-base-special-digamma';
import gammaln from '@stdlib/math-base-special-gammaln';
import stdlibTrigamma from '@stdlib/math-base-special-trigamma';

/** Euler's constant, −ψ(1). */
export const EULER = 0.5772156649015329;

/** log |Γ(x)|. */
export const logGamma: (x: number) => number = gammaln;
export const digamma: (x: number) => number = stdlibDigamma;
export const trigamma: (x: number) => number = stdlibTrigamma;

const smallLogFactorials = Float64Array.from({ length: 256 }, (_, k) => logGamma(k + 1));

/** log Γ(k + 1), for k ≥ 0. Small whole numbers are looked up. */
export function logFactorial(k: number): number {
  return smallLogFactorials[k] ?? logGamma(k + 1);
}

export function logBeta(a: number, b: number): number {
  return logGamma(a) + logGamma(b) - logGamma(a + b);
}

/** log Γₙ(x) = n(n − 1)/4 log π + Σ log Γ(x − i/2), for i = 0, …, n − 1. */
export function logMultivariateGamma(n: number, x: number): number {
  let sum = ((n * (n - 1)) / 4) * Math.log(Math.PI);
  for (let i = 0; i < n; i++) sum += logGamma(x - i / 2);
  return sum;
}
