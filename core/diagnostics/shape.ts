import { autocorrelations, mean } from './statistics.ts';

/** The mean of the standardised values to a power, with the count as the variance's divisor. */
function standardisedMoment(values: Float64Array, power: 3 | 4): number {
  const centre = mean(values);
  let second = 0;
  let higher = 0;
  for (let i = 0; i < values.length; i++) {
    const deviation = values[i] - centre;
    const square = deviation * deviation;
    second += square;
    higher += square * (power === 3 ? deviation : square);
  }
  return higher / values.length / (second / values.length) ** (power / 2);
}

export function skewness(values: Float64Array): number {
  return standardisedMoment(values, 3);
}

/** 3 for a normal law. */
export function kurtosis(values: Float64Array): number {
  return standardisedMoment(values, 4);
}

/** n (n + 2) Σ ρ_i² / (n − i) over lags 1 to `lags` (Ljung and Box 1978). For noise it is about χ² with `lags` degrees. */
export function ljungBox(values: Float64Array, lags: number): number {
  const n = values.length;
  return (
    n *
    (n + 2) *
    autocorrelations(values, lags).reduce((sum, rho, lag) => (lag > 0 ? sum + (rho * rho) / (n - lag) : 0), 0)
  );
}
