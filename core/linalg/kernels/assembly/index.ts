export { filterAutoregression, smoothAutoregression } from './autoregression';
export { bandedCholesky, cholesky } from './cholesky';
export { symmetricEigen } from './eigen';
export { addExponentials, exp, log } from './elementary';
export { switchVariances } from './elimination';
export { addProducts, divide, multiply, root } from './entries';
export { addUnpacked } from './kronecker';
export { pickComponents } from './mixture';
export { dotProducts, product } from './products';
export { fillGamma, fillLogGamma, fillNormal, fillUniform, seed } from './random';
export { filterWalks, smoothWalks, weightWalks } from './random-walks';
export { filterTwoRegimes } from './regimes';
export { multiplyTriangle, multiplyVector, solveTriangle, solveVector } from './triangular';
export { growFactor } from './updates';
export { gatherRows } from './gather';
export { drawLogGig } from './gig';
export { logGamma } from './special';
export {
  add,
  addLower,
  addMoments,
  addScaledRows,
  affine,
  axpy,
  copy,
  dot,
  fill,
  mirror,
  multiplyEntries,
  packTriangle,
  rowDots,
  scaleColumns,
  scaleRows,
  transpose,
} from './vectors';

/** The first address that the kernels do not use themselves. */
export function heapBase(): i32 {
  return i32(__heap_base);
}
