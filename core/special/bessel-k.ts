// The modified Bessel function of the second kind, for whole and half-whole orders.

import { EULER } from './gamma.ts';

const SERIES_BELOW = 2;
const TERMS = 20;

/** eˣ K(x) = ∫ exp(−x (cosh t − 1)) cosh(order × t) dt by the trapezoid rule: exact to rounding, but slow. */
function scaledByQuadrature(order: number, x: number): number {
  const step = 0.2 / Math.sqrt(x);
  let sum = 0.5;
  for (let i = 1; i <= 60; i++)
    sum += Math.exp(-2 * x * Math.sinh((i * step) / 2) ** 2) * Math.cosh(order * i * step);
  return sum * step;
}

/** The Chebyshev coefficients of √x eˣ K(x) in 4/x − 1, for x above 2. */
function chebyshevFit(order: number): Float64Array {
  const angles = Array.from({ length: TERMS }, (_, i) => (Math.PI * (i + 0.5)) / TERMS);
  const values = angles
    .map((angle) => 4 / (Math.cos(angle) + 1))
    .map((x) => Math.sqrt(x) * scaledByQuadrature(order, x));
  return Float64Array.from(
    angles,
    (_, j) => (2 / TERMS) * values.reduce((sum, value, i) => sum + value * Math.cos(j * angles[i]), 0),
  );
}

let fits: Float64Array[] | undefined;

/** eˣ K(x) for order 0 or 1. */
function scaledLowOrder(order: number, x: number): number {
  if (x < SERIES_BELOW) return Math.exp(x) * bySeries(order, x);
  const coefficients = (fits ??= [chebyshevFit(0), chebyshevFit(1)])[order];
  const t = 4 / x - 1;
  let next = 0;
  let after = 0;
  for (let j = TERMS - 1; j > 0; j--) {
    const sum = 2 * t * next - after + coefficients[j];
    after = next;
    next = sum;
  }
  return (t * next - after + coefficients[0] / 2) / Math.sqrt(x);
}

/** K₀ = Σ (H_i − L) qⁱ / i!², with q = x²/4, L = log(x/2) + γ and H the harmonic numbers. K₁ is −K₀′. */
function bySeries(order: number, x: number): number {
  const q = (x * x) / 4;
  let gap = -Math.log(x / 2) - EULER;
  let sum = order === 0 ? gap : 1;
  for (let i = 1, term = 1; term > 1e-18; i++) {
    term *= q / (i * i);
    gap += 1 / i;
    sum += term * (order === 0 ? gap : 1 - 2 * i * gap);
  }
  return order === 0 ? sum : sum / x;
}

/** log K(x) for x > 0 and an order that is a multiple of ½, of either sign. */
export function logBesselK(order: number, x: number): number {
  const wanted = Math.abs(order);
  if (wanted === 0 || wanted === 1) return Math.log(scaledLowOrder(wanted, x)) - x;
  const whole = Number.isInteger(wanted);
  const first = whole ? scaledLowOrder(1, x) : Math.sqrt(Math.PI / (2 * x));
  // Upwards by the ratios of neighbouring orders, which cannot overflow as the values would.
  let ratio = whole ? first / scaledLowOrder(0, x) : 1;
  let sum = Math.log(first) - x;
  for (let reached = whole ? 1 : 0.5; reached < wanted; reached++) {
    ratio = 1 / ratio + (2 * reached) / x;
    sum += Math.log(ratio);
  }
  return sum;
}
