import FFT from 'fft.js';
import { scratch } from './scratch.ts';
import { addLaggedProducts, isConstant, mean, variance } from './statistics.ts';

/** Shorter chains give no effective sample size, and cannot be judged. */
export const leastDraws = 12;

/** Good chains stop within ten lags. Beyond this many, one Fourier transform is cheaper than going on. */
const directLags = 96;

const centredSpace = scratch(Float64Array);
const sumSpace = scratch(Float64Array);
const halvesSpace = scratch(Float64Array);
let transform: FFT | undefined;

/** Each chain's first and last ⌊n/2⌋ draws, end to end: the column itself if n is even, else working space. */
export function splitHalves(column: Float64Array, chains: number): Float64Array {
  const perChain = Math.floor(column.length / chains);
  const half = perChain >> 1;
  if (2 * half * chains === column.length) return column;
  const halves = halvesSpace(2 * half * chains);
  for (let chain = 0; chain < chains; chain++) {
    const start = chain * perChain;
    halves.set(column.subarray(start, start + half), 2 * chain * half);
    halves.set(column.subarray(start + perChain - half, start + perChain), (2 * chain + 1) * half);
  }
  return halves;
}

/** Writes each stretch less its own mean into `centred`, and returns the variance of those means. */
function centre(values: Float64Array, stretches: number, centred: Float64Array): number {
  const length = values.length / stretches;
  const means = new Float64Array(stretches);
  for (let k = 0; k < stretches; k++) {
    const middle = (means[k] = mean(values.subarray(k * length, (k + 1) * length)));
    for (let i = k * length, end = i + length; i < end; i++) centred[i] = values[i] - middle;
  }
  return stretches > 1 ? variance(means) : 0;
}

/** The lagged products at every lag, summed over stretches. Padding to twice the length stops lags wrapping. */
function fourierProducts(centred: Float64Array, length: number, sums: Float64Array): void {
  const size = 2 ** Math.ceil(Math.log2(2 * length));
  if (transform?.size !== size) transform = new FFT(size);
  const padded = new Float64Array(size);
  const spectrum = new Float64Array(2 * size);
  const power = new Float64Array(size);
  for (let start = 0; start < centred.length; start += length) {
    padded.set(centred.subarray(start, start + length));
    transform.realTransform(spectrum, padded);
    for (let f = 0; f <= size / 2; f++) power[f] += spectrum[2 * f] ** 2 + spectrum[2 * f + 1] ** 2;
  }
  // The power is real and even, so its forward transform is its inverse, but for the divisor.
  for (let f = 1; f < size / 2; f++) power[size - f] = power[f];
  transform.realTransform(spectrum, power);
  for (let lag = 0; lag < length; lag++) sums[lag] = spectrum[2 * lag] / size;
}

/** The autocovariance averaged over stretches, worked out only as far as it is asked for. */
function lazyAutocovariance(centred: Float64Array, length: number): (lag: number) => number {
  const sums = sumSpace(length + 4);
  let known = 0;
  return (lag) => {
    while (lag >= known && known < directLags) {
      sums.fill(0, known, known + 4);
      for (let start = 0; start < centred.length; start += length) {
        addLaggedProducts(centred, start, start + length, known, sums);
      }
      known += 4;
    }
    if (lag >= known) {
      fourierProducts(centred, length, sums);
      known = length;
    }
    return sums[lag] / centred.length;
  };
}

/**
 * The effective sample size of equal stretches laid end to end, by Geyer's (1992) initial monotone sequence as in
 * Vehtari et al. (2021). NaN if the values are constant or the stretches too short.
 */
export function effectiveSize(values: Float64Array, stretches: number): number {
  const length = values.length / stretches;
  if (length < leastDraws / 2 || isConstant(values)) return NaN;
  const centred = centredSpace(values.length);
  const between = centre(values, stretches, centred);
  const autocovariance = lazyAutocovariance(centred, length);
  const within = (autocovariance(0) * length) / (length - 1);
  const total = autocovariance(0) + between;
  const correlation = (lag: number): number => (lag === 0 ? 1 : 1 - (within - autocovariance(lag)) / total);

  let time = -1;
  let leastPair = Infinity;
  for (let lag = 0; ; lag += 2) {
    const even = correlation(lag);
    const pair = even + correlation(lag + 1);
    if (!(pair > 0) || lag >= length - 5) {
      if (!(even <= 0 && pair < 0)) time += even;
      return values.length / Math.max(time, 1 / Math.log10(values.length));
    }
    leastPair = Math.min(leastPair, pair);
    time += 2 * leastPair;
  }
}
