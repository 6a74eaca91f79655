/** Far above real use. They turn a slip of the finger, or a stranger's file, into a refusal instead of a hang. */
export const limits = {
  series: 200,
  lags: 120,
  regimes: 8,
  chains: 64,
  /** Warm-up or kept draws, in each chain. */
  draws: 10_000_000,
  thin: 10_000,
  horizon: 1000,
  paths: 1_000_000,
  length: 1_000_000,
  /** All the numbers that a simulation keeps, about 1.2 GB, and the quantities that it reports. */
  simulatedValues: 150_000_000,
  simulatedQuantities: 5_000_000,
  /** In one search for the maximum of a likelihood. */
  freeCoefficients: 200,
  /** In one study of whether a model recovers its parameters. */
  replications: 10_000,
  analyses: 100,
  /** In one backtest. */
  origins: 5000,
  /** The quantities of one analysis, and the numbers (512 MB) in the paths of one forecast. */
  analysisQuantities: 2_000_000,
  pathValues: 2 ** 26,
  /** All the stored draws of one run. */
  drawBytes: 64 * 2 ** 30,
} as const;
