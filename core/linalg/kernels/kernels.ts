import { reserve } from '../workspace.ts';
import { COMPILED } from './compiled.ts';
import { MOST_PAGES } from './memory.ts';

/** The address of a block's first number, then the bytes from one row to the next. */
type Rows = [address: number, rowBytes: number];
/** The same with the bytes from one column to the next, so that it can stand for a transpose. */
type Grid = [...Rows, colBytes: number];
type Size = [m: number, n: number];
type Sum = [depth: number, scale: number, keep: number, lower: number];

/** The exports of assembly/index.ts, where each is described. */
export interface Kernels {
  heapBase(): number;
  dot(x: number, y: number, n: number): number;
  fill(y: number, n: number, value: number): void;
  axpy(y: number, x: number, n: number, scale: number): void;
  affine(y: number, x: number, n: number, scale: number, shift: number): void;
  addProducts(y: number, a: number, b: number, n: number, scale: number): void;
  multiply(y: number, a: number, b: number, n: number): void;
  divide(y: number, a: number, b: number, n: number): void;
  root(y: number, a: number, n: number): void;
  exp(y: number, x: number, n: number, scale: number): void;
  log(y: number, x: number, n: number): void;
  addExponentials(greatest: number, scaled: number, x: number, n: number): void;
  seed(a: number, b: number, c: number, d: number): void;
  fillNormal(out: number, n: number): void;
  fillGamma(out: number, n: number, shape: number): void;
  fillLogGamma(out: number, n: number, shape: number): void;
  fillUniform(out: number, n: number): void;
  drawLogGig(lambda: number, logChi: number, logPsi: number): number;
  logGamma(x: number): number;
  copy(...args: [...c: Rows, ...a: Rows, ...Size, scale: number]): void;
  add(...args: [...c: Rows, ...a: Rows, ...Size, scale: number]): void;
  addLower(...args: [...c: Rows, ...a: Rows, ...b: Rows, n: number, scaleA: number, scaleB: number]): void;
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
  addUnpacked(...addressesAndSizes: number[]): void;
  pickComponents(...addressesAndSizes: number[]): void;
  switchVariances(...addressesAndSizes: number[]): void;
  filterAutoregression(...addressesAndSizes: number[]): void;
  smoothAutoregression(...addressesAndSizes: number[]): void;
  filterTwoRegimes(...addressesAndSizes: number[]): void;
  filterWalks(...addressesAndSizes: number[]): number;
  smoothWalks(...addressesAndSizes: number[]): void;
  weightWalks(...addressesAndSizes: number[]): void;
}

interface Instance {
  memory: WebAssembly.Memory;
  kernels: Kernels;
}

function compiledBytes(): Uint8Array<ArrayBuffer> {
  const text = atob(COMPILED);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

function instantiate(): Instance {
  // No other thread sees this memory. It is shared only because growing it then leaves its views attached.
  const memory = new WebAssembly.Memory({ initial: 16, maximum: MOST_PAGES, shared: true });
  const module = new WebAssembly.Module(compiledBytes());
  const { exports } = new WebAssembly.Instance(module, { env: { memory }, workspace: { reserve } });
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
