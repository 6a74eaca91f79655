import { extent, quantiles, standardDeviation } from './statistics.ts';

export interface Histogram {
  /** The middle of each bin. */
  x: number[];
  counts: number[];
  /** Counts scaled so that the bars of all the values, in range or not, would have area 1. */
  density: number[];
  width: number;
}

/** Bins of equal width over `range`, by default all the values. Values outside it are not counted. */
export function histogram(
  values: ArrayLike<number>,
  bins = 30,
  range: [number, number] = extent(values),
): Histogram {
  const [low, high] = range[0] < range[1] ? range : [range[0] - 0.5, range[0] + 0.5];
  const width = (high - low) / bins;
  const counts = new Array<number>(bins).fill(0);
  for (let i = 0; i < values.length; i++) {
    if (values[i] >= low && values[i] <= high)
      counts[Math.min(bins - 1, Math.floor((values[i] - low) / width))]++;
  }
  return {
    x: counts.map((_, bin) => low + (bin + 0.5) * width),
    counts,
    density: counts.map((count) => count / (values.length * width)),
    width,
  };
}

/** Silverman's rule of thumb. Constant values get a narrow spike. */
function bandwidthOf(values: ArrayLike<number>): number {
  const [lower, upper] = quantiles(values, [0.25, 0.75]);
  const sd = standardDeviation(values);
  const spread = Math.min(sd, (upper - lower) / 1.34) || sd || Math.abs(lower) / 100 || 1;
  return 0.9 * spread * values.length ** -0.2;
}

/**
 * A Gaussian kernel estimate on an even grid. By default the grid leaves out the outermost 0.2% on each side, so
 * that a few far draws do not flatten the picture, and never passes the least or greatest value.
 */
export function kernelDensity(
  values: ArrayLike<number>,
  options: { points?: number; range?: [number, number] } = {},
): { x: number[]; y: number[] } {
  const { points = 128 } = options;
  const natural = bandwidthOf(values);
  let [low, high] = options.range ?? quantiles(values, [0.002, 0.998]);
  if (low === high) [low, high] = [low - 4 * natural, high + 4 * natural];
  const step = (high - low) / (points - 1);
  // In grid steps. A kernel narrower than the grid would fall between its points.
  const width = Math.max(natural / step, 0.6);
  const reach = Math.min(Math.ceil(4 * width), 4 * points);
  const weights = new Float64Array(points + 2 * reach + 1);
  for (let i = 0; i < values.length; i++) {
    const place = (values[i] - low) / step + reach;
    if (!(place >= 0 && place < weights.length - 1)) continue;
    const cell = Math.floor(place);
    weights[cell] += cell + 1 - place;
    weights[cell + 1] += place - cell;
  }
  const scale = values.length * width * step * Math.sqrt(2 * Math.PI);
  const kernel = Array.from(
    { length: 2 * reach + 1 },
    (_, i) => Math.exp(-0.5 * ((i - reach) / width) ** 2) / scale,
  );
  const x = Array.from({ length: points }, (_, i) => low + i * step);
  return { x, y: x.map((_, i) => kernel.reduce((total, height, j) => total + height * weights[i + j], 0)) };
}
