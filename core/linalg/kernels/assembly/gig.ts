import { exponential, uniform } from './random';

/** The law of one draw: f(z) = λz − P(eᶻ − 1) − Q(e⁻ᶻ − 1). P and Q may underflow while P eᶻ and Q e⁻ᶻ do not. */
let slope: f64 = 0;
let p: f64 = 0;
let q: f64 = 0;
let logP: f64 = 0;
let logQ: f64 = 0;

function logDensity(z: f64): f64 {
  if (abs(z) > 30) return slope * z - (Math.exp(logP + z) - p) - (Math.exp(logQ - z) - q);
  const grown = Math.expm1(z);
  const shrunk = z > -1 ? -grown / (1 + grown) : Math.expm1(-z);
  return slope * z - p * grown - q * shrunk;
}

/**
 * The logarithm of a generalised inverse Gaussian variate, or NaN if there is no such law. log x has a log-concave
 * density for all parameters (Devroye 2014), so a flat top with two exponential tails covers it, and nothing underflows.
 */
export function drawLogGig(lambda: f64, logChi: f64, logPsi: f64): f64 {
  if (lambda < 0) return -drawLogGig(-lambda, logPsi, logChi);
  const logOmega = (logChi + logPsi) / 2;
  const omega = Math.exp(logOmega);
  slope = lambda;
  p = (lambda + Math.hypot(lambda, omega)) / 2;
  logP = lambda === 0 ? logOmega - Math.LN2 : Math.log(p);
  logQ = 2 * (logOmega - Math.LN2) - logP;
  q = Math.exp(logQ);
  const mode = Math.LN2 + logP - logPsi;
  if (!isFinite(mode + p + q)) return NaN;
  // So narrow that the draw is the mode to the last bit, and f would be all rounding.
  if (p > 1e30) return mode;

  let right = min<f64>(1, 1.5 / sqrt(p + q));
  let left = right;
  let dropRight: f64, dropLeft: f64;
  while ((dropRight = -logDensity(right)) < 0.5) right *= 2;
  while ((dropLeft = -logDensity(-left)) < 0.5) left *= 2;
  const top = left + right;
  const rightTail = (right * Math.exp(-dropRight)) / dropRight;
  const leftTail = (left * Math.exp(-dropLeft)) / dropLeft;

  let z: f64, envelope: f64;
  do {
    const piece = uniform() * (top + rightTail + leftTail);
    z = piece - left;
    envelope = 0;
    if (piece > top) {
      const isRight = piece <= top + rightTail;
      const drop = isRight ? dropRight : dropLeft;
      const beyond = exponential();
      z = (isRight ? right : -left) * (1 + beyond / drop);
      envelope = -drop - beyond;
    }
  } while (!(envelope - exponential() <= logDensity(z)));
  return mode + z;
}
