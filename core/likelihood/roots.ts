import { companionRoots } from '#core/linalg/decompositions.ts';

/** Whether every root of 1 − Σ φ_i zⁱ lies outside the unit circle. */
export function isStationary(phi: ArrayLike<number>): boolean {
  let total = 0;
  let size = 0;
  for (let i = 0; i < phi.length; i++) {
    total += phi[i];
    size += Math.abs(phi[i]);
  }
  if (size < 1) return true;
  return total < 1 && Number.isFinite(size) && companionRoots([phi])[0].modulus < 1 - 1e-12;
}
