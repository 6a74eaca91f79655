export { filterAutoregression, smoothAutoregression } from './autoregression';
export { bandedCholesky, cholesky } from './cholesky';
export { pickClasses } from './classes';
export { symmetricEigen } from './eigen';
export { addExponentials, exp, log } from './elementary';
export { integrateOut } from './elimination';
export { addProducts, divide, root } from './entries';
export { dotProducts, product } from './products';
export { fillGamma, fillNormal, fillUniform } from './random';
export { filterWalks, smoothWalks } from './random-walks';
export { filterTwoRegimes } from './regimes';
export { multiplyTriangle, multiplyVector, solveTriangle, solveVector } from './triangular';
export { growFactor } from './updates';
export { gatherRows } from './gather';
export {
  add,
  addMoments,
  addScaledRows,
  affine,
  axpy,
  copy,
  dot,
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
