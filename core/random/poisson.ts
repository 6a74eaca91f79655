import { logFactorial } from '#core/special/gamma.ts';
import type { Rng } from './rng.ts';

function drawByInversion(rng: Rng, mean: number): number {
  let left = rng.uniform();
  let mass = Math.exp(-mean);
  let k = 0;
  while (left > mass && mass > 0) {
    left -= mass;
    mass *= mean / ++k;
  }
  // Rounding can leave the masses just short of 1.
  return mass > 0 ? k : drawByInversion(rng, mean);
}

function logMass(k: number, mean: number): number {
  if (k < 1000) return k * Math.log(mean) - mean - logFactorial(k);
  // Stirling's series, arranged so that the large terms cancel exactly.
  const gap = k - mean;
  return gap - k * Math.log1p(gap / mean) - 0.5 * Math.log(2 * Math.PI * k) - 1 / (12 * k);
}

/** Transformed rejection with a squeeze (Hörmann 1993), for a mean of at least 10. */
function drawByRejection(rng: Rng, mean: number): number {
  const b = 0.931 + 2.53 * Math.sqrt(mean);
  const a = -0.059 + 0.02483 * b;
  const squeeze = 0.9277 - 3.6224 / (b - 2);
  const hat = 1.1239 + 1.1328 / (b - 3.4);
  for (;;) {
    const u = rng.uniform() - 0.5;
    const v = rng.uniform();
    const inner = 0.5 - Math.abs(u);
    const k = Math.floor(((2 * a) / inner + b) * u + mean + 0.43);
    if (inner >= 0.07 && v <= squeeze) return k;
    if (k < 0 || (inner < 0.013 && v > inner)) continue;
    if (Math.log((v * hat) / (a / (inner * inner) + b)) <= logMass(k, mean)) return k;
  }
}

/** Poisson, exact, in a time that does not grow with the mean. */
export function drawPoisson(rng: Rng, mean: number): number {
  if (!(mean >= 0 && mean < Infinity)) throw new RangeError(`A Poisson law cannot have the mean ${mean}.`);
  return mean < 10 ? drawByInversion(rng, mean) : drawByRejection(rng, mean);
}
