import { logFactorial } from './gamma.ts';

/** From this value of √(n² + x²) on, the asymptotic expansion is good to about 12 digits. */
const ASYMPTOTIC_FROM = 200;

/** The power series, summed outwards from its largest term so that nothing overflows. */
function bySeries(n: number, x: number, radius: number): number {
  const quarter = (x * x) / 4;
  const peak = Math.floor((radius - n) / 2);
  let total = 1;
  for (let k = peak + 1, term = 1; term > 1e-17 * total; k++) total += term *= quarter / (k * (k + n));
  for (let k = peak, term = 1; k > 0 && term > 1e-17 * total; k--) total += term *= (k * (k + n)) / quarter;
  const largest = (2 * peak + n) * Math.log(x / 2) - logFactorial(peak) - logFactorial(peak + n);
  return largest + Math.log(total) - x;
}

/** Debye's uniform expansion, to the fourth order. */
function byExpansion(n: number, x: number, radius: number): number {
  const s = (n / radius) ** 2;
  const u1 = (3 - 5 * s) / 24;
  const u2 = (81 + s * (-462 + s * 385)) / 1152;
  const u3 = (30375 + s * (-369603 + s * (765765 - s * 425425))) / 414720;
  const u4 = (4465125 + s * (-94121676 + s * (349922430 + s * (-446185740 + s * 185910725)))) / 39813120;
  const series = (u1 + (u2 + (u3 + u4 / radius) / radius) / radius) / radius;
  const exponent = (n * n) / (radius + x) - n * Math.asinh(n / x);
  return exponent - 0.5 * Math.log(2 * Math.PI * radius) + Math.log1p(series);
}

/** log(e⁻ˣ Iₙ(x)), of the modified Bessel function of whole order n ≥ 0, for x > 0. */
export function logScaledBessel(n: number, x: number): number {
  const radius = Math.sqrt(n * n + x * x);
  return radius < ASYMPTOTIC_FROM ? bySeries(n, x, radius) : byExpansion(n, x, radius);
}

/** Iₙ₊₁(x) / Iₙ(x). */
export function besselRatio(n: number, x: number): number {
  return Math.exp(logScaledBessel(n + 1, x) - logScaledBessel(n, x));
}
