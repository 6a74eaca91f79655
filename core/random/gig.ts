import type { Rng } from './rng.ts';

/** f(z) = λz − P(eᶻ − 1) − Q(e⁻ᶻ − 1). P and Q may underflow while P eᶻ and Q e⁻ᶻ do not. */
function logDensity(z: number, lambda: number, p: number, logP: number, q: number, logQ: number): number {
  if (Math.abs(z) > 30) return lambda * z - (Math.exp(logP + z) - p) - (Math.exp(logQ - z) - q);
  const grown = Math.expm1(z);
  const shrunk = z > -1 ? -grown / (1 + grown) : Math.expm1(-z);
  return lambda * z - p * grown - q * shrunk;
}

/**
 * The logarithm of a generalised inverse Gaussian variate, whose density is ∝ x^(λ−1) exp(−(χ/x + ψx)/2).
 * log x has a log-concave density for all parameters (Devroye 2014), so a flat top with two exponential
 * tails covers it, and nothing underflows. χ may be 0 if λ > 0, and ψ if λ < 0.
 */
export function drawLogGig(rng: Rng, lambda: number, logChi: number, logPsi: number): number {
  if (lambda < 0) return -drawLogGig(rng, -lambda, logPsi, logChi);
  const logOmega = (logChi + logPsi) / 2;
  const omega = Math.exp(logOmega);
  // hypot(λ, ω), which Math.hypot takes several times longer over.
  const most = Math.max(lambda, omega);
  const p =
    lambda === 0 ? omega / 2 : (lambda + most * Math.sqrt(1 + (Math.min(lambda, omega) / most) ** 2)) / 2;
  const logP = lambda === 0 ? logOmega - Math.LN2 : Math.log(p);
  const logQ = 2 * (logOmega - Math.LN2) - logP;
  const q = Math.exp(logQ);
  const mode = Math.LN2 + logP - logPsi;
  if (!Number.isFinite(mode + p + q)) {
    throw new RangeError(`There is no GIG law with λ = ${lambda}, log χ = ${logChi} and log ψ = ${logPsi}.`);
  }
  // So narrow that the draw is the mode to the last bit, and f would be all rounding.
  if (p > 1e30) return mode;

  let right = Math.min(1, 1.5 / Math.sqrt(p + q));
  let left = right;
  let dropRight: number;
  let dropLeft: number;
  while ((dropRight = -logDensity(right, lambda, p, logP, q, logQ)) < 0.5) right *= 2;
  while ((dropLeft = -logDensity(-left, lambda, p, logP, q, logQ)) < 0.5) left *= 2;
  const top = left + right;
  const rightTail = (right * Math.exp(-dropRight)) / dropRight;
  const leftTail = (left * Math.exp(-dropLeft)) / dropLeft;

  for (;;) {
    const piece = rng.uniform() * (top + rightTail + leftTail);
    let z = piece - left;
    let envelope = 0;
    if (piece > top) {
      const isRight = piece <= top + rightTail;
      const drop = isRight ? dropRight : dropLeft;
      const beyond = rng.exponential();
      z = (isRight ? right : -left) * (1 + beyond / drop);
      envelope = -drop - beyond;
    }
    if (envelope - rng.exponential() <= logDensity(z, lambda, p, logP, q, logQ)) return mode + z;
  }
}
