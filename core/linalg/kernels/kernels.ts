import { COMPILED } from './compiled.ts';
import { MOST_PAGES } from './memory.ts';

/** The address of a block's first number, then the bytes from one row to the next. */
type Rows = [address: number, rowBytes: number];
/** The same with the bytes from one column to the next, so that it can stand for a transpose. */
type Grid = [...Rows, colBytes: number];
type Size = [m: number, n: number];
type Seed = [a: number, b: number, c: number, d: number];
type Sum = [depth: number, scale: number, keep: number, lower: number];

/** The exports of assembly/index.ts, where each is described. */
export interface Kernels {
  heapBase(): number;
  dot(x: number, y: number, n: number): number;
  axpy(y: number, x: number, n: number, scale: number): void;
  affine(y: number, x: number, n: number, scale: number, shift: number): void;
  addProducts(y: number, a: number, b: number, n: number, scale: number): void;
  divide(y: number, a: number, b: number, n: number): void;
  root(y: number, a: number, n: number): void;
  exp(y: number, x: number, n: number, scale: number): void;
  log(y: number, x: number, n: number): void;
  addExponentials(greatest: number, scaled: number, x: number, n: number): void;
  fillNormal(...args: [out: number, n: number, ...Seed]): void;
  fillGamma(...args: [out: number, n: number, ...Seed, shape: number]): void;
  fillUniform(...args: [out: number, n: number, ...Seed]): void;
  copy(...args: [...c: Rows, ...a: Rows, ...Size, scale: number]): void;
  add(...args: [...c: Rows, ...a: Rows, ...Size, scale: number]): void;
  scaleRows(...args: [...c: Rows, ...a: Rows, ...Size, weights: number]): void;
  addScaledRows(...args: [...c: Rows, ...a: Rows, ...Size, weights: number, scale: number]): void;
  packTriangle(...args: [y: number, ...a: Rows, n: number]): void;
  transpose(...args: [...c: Rows, ...a: Rows, ...Size]): void;
  gatherRows(...args: [...c: Rows, ...a: Rows, ...Size, rows: number, weights: number]): void;
  scaleColumns(...args: [...c: Rows, ...a: Rows, ...Size, factors: number, shifts: number]): void;
  multiplyEntries(...args: [...c: Rows, ...a: Rows, ...b: Rows, ...Size]): void;
  rowDots(...args: [y: number, ...a: Rows, ...b: Rows, ...Size]): void;
  mirror(...args: [...c: Rows, n: number]): void;
  product(...args: [...c: Rows, ...a: Grid, ...b: Rows, ...Size, ...Sum]): void;
  dotProducts(...args: [...c: Rows, ...a: Rows, ...b: Rows, ...Size, ...Sum]): void;
  cholesky(...args: [...l: Rows, n: number]): number;
  bandedCholesky(...args: [...l: Rows, n: number, band: number]): number;
  symmetricEigen(a: number, q: number, values: number, work: number, n: number): number;
  growFactor(...args: [...u: Rows, ...x: Rows, ...Size, split: number, leading: number, whole: number]): void;
  solveTriangle(...args: [...x: Rows, ...t: Grid, ...Size]): void;
  multiplyTriangle(...args: [...x: Rows, ...t: Grid, ...Size]): void;
  solveVector(...args: [x: number, ...l: Rows, n: number, band: number, transposed: number]): void;
  multiplyVector(...args: [x: number, ...l: Rows, n: number, transposed: number]): void;
  addMoments(mean: number, squares: number, x: number, n: number, count: number): void;
  pickClasses(u: number, x: number, n: number, terms: number, classes: number, work: number): void;
  integrateOut(
    ...args: [to: number, ...from: Rows, variances: number, count: number, skipped: number, kept: number]
  ): void;
  filterAutoregression(...addressesAndSizes: number[]): void;
  smoothAutoregression(...addressesAndSizes: number[]): void;
  filterTwoRegimes(...addressesAndSizes: number[]): void;
  filterWalks(...addressesAndSizes: number[]): number;
  smoothWalks(...addressesAndSizes: number[]): void;
}

interface Instance {
  memory: WebAssembly.Memory;
  kernels: Kernels;
}

function instantiate(): Instance {
  // No other thread sees this memory. It is shared only because growing it then leaves its views attached.
  const memory = new WebAssembly.Memory({ initial: 16, maximum: MOST_PAGES, shared: true });
  const module = new WebAssembly.Module(Uint8Array.from(atob(COMPILED), (byte) => byte.charCodeAt(0)));
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  return { memory, kernels: { ...exports } as unknown as Kernels };
}

// Made on first use: the window imports the families' schemas, and must not need WebAssembly for that.
const thread: { instance?: Instance } = {};

export function kernels(): Kernels {
  return (thread.instance ??= instantiate()).kernels;
}

export function kernelMemory(): WebAssembly.Memory {
  return (thread.instance ??= instantiate()).memory;
}
