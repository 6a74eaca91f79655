import type { RawSpec } from '#core/models/family.ts';

const usual = { const: 0.05, omega: 0.05, alpha: [0.1], beta: [0.85] };

/** A model for every variance equation; between them they use every distribution. */
export const truths: Record<string, RawSpec> = {
  standard: { inMean: 'volatility', parameters: { ...usual, ar: [0.5], ma: [0.2], inMean: 0.2 } },
  integrated: {
    distribution: 'student-t',
    presample: { volatility: [1] },
    parameters: { omega: 0.02, alpha: [0.1], shape: 6 },
  },
  gjr: {
    distribution: 'skew-student-t',
    parameters: { ...usual, alpha: [0.05], gamma: [0.12], skew: 0.8, shape: 7 },
  },
  exponential: {
    distribution: 'ged',
    parameters: { omega: -0.02, alpha: [-0.08], gamma: [0.2], beta: [0.93], shape: 1.4 },
  },
  power: { distribution: 'skew-normal', parameters: { ...usual, gamma: [0.4], delta: 1.4, skew: 1.3 } },
  component: { parameters: { omega: 0.01, alpha: [0.2], beta: [0.5], rho: 0.99, phi: 0.05 } },
  realized: {
    distribution: 'skew-ged',
    parameters: {
      omega: 0.07,
      alpha: [0.4],
      beta: [0.55],
      xi: -0.2,
      loading: 1,
      tau: [-0.06, 0.07],
      measurementSd: 0.4,
      skew: 0.9,
      shape: 1.6,
    },
  },
  multiplicative: { parameters: { omega: 0.1, alpha: [0.1], beta: [0.8], diurnal: [0.4, 0.15, 0.1, 0.35] } },
};

/** `length` must be a multiple of the intraday model's four slots. */
export function truthOf(variance: string, length: number): RawSpec {
  const days =
    variance === 'multiplicative' && Array.from({ length: length / 4 }, (_, day) => 1.5 + Math.sin(day));
  return {
    model: 'garch',
    series: ['Y'],
    variance,
    length,
    ...truths[variance],
    ...(days && { dailyVariancePath: days }),
  };
}
