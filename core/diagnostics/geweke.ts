import { autocovariances, isConstant, mean } from './statistics.ts';

export interface GewekeWindows {
  gewekeFirst: number;
  gewekeLast: number;
}

/** The spectral density at frequency zero, from the Yule-Walker autoregression whose order has the least AIC. */
function spectrumAtZero(values: Float64Array): number {
  if (isConstant(values)) return 0;
  const length = values.length;
  const maxOrder = Math.min(length - 1, Math.floor(10 * Math.log10(length)));
  const c = autocovariances(values, maxOrder);
  let phi = new Float64Array(maxOrder + 1);
  let previous = new Float64Array(maxOrder + 1);
  let innovation = c[0];
  let leastAic = length * Math.log(innovation);
  let spectrum = (innovation * length) / (length - 1);
  // The Durbin-Levinson recursion.
  for (let order = 1; order <= maxOrder; order++) {
    [phi, previous] = [previous, phi];
    let unexplained = c[order];
    for (let j = 1; j < order; j++) unexplained -= previous[j] * c[order - j];
    const partial = (phi[order] = unexplained / innovation);
    let persistence = partial;
    for (let j = 1; j < order; j++) persistence += phi[j] = previous[j] - partial * previous[order - j];
    innovation *= 1 - partial * partial;
    const aic = length * Math.log(innovation) + 2 * order;
    if (aic < leastAic) {
      leastAic = aic;
      spectrum = (innovation * length) / (length - order - 1) / (1 - persistence) ** 2;
    }
  }
  return spectrum;
}

/** Geweke's (1992) z: the early mean less the late one, over its error. It uses the draws from `start` (from 1). */
export function gewekeZ(chain: Float64Array, windows: GewekeWindows, start = 1): number {
  const n = chain.length;
  const early = chain.subarray(start - 1, Math.ceil(start + windows.gewekeFirst * (n - start)));
  const late = chain.subarray(Math.floor(n - windows.gewekeLast * (n - start)) - 1);
  const error = Math.sqrt(spectrumAtZero(early) / early.length + spectrumAtZero(late) / late.length);
  return (mean(early) - mean(late)) / error;
}

/** z as more and more of the chain's first half is dropped. */
export function gewekeBrooks(
  chain: Float64Array,
  windows: GewekeWindows,
  segments: number,
): { start: number; z: number }[] {
  return Array.from({ length: segments }, (_, i) => {
    const start = Math.ceil(1 + (i * (chain.length - 1)) / (2 * (segments - 1)));
    return { start, z: gewekeZ(chain, windows, start) };
  });
}
