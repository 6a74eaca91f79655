import type { Component } from '#core/linalg/mixture.ts';

/** The normal mixture for log χ²₁ of Omori, Chib, Shephard and Nakajima (2007). */
export const LOG_CHI_SQUARE: Component[] = [
  { weight: 0.00609, mean: 1.92677, variance: 0.11265 },
  { weight: 0.04775, mean: 1.34744, variance: 0.17788 },
  { weight: 0.13057, mean: 0.73504, variance: 0.26768 },
  { weight: 0.20674, mean: 0.02266, variance: 0.40611 },
  { weight: 0.22715, mean: -0.85173, variance: 0.62699 },
  { weight: 0.18842, mean: -1.97278, variance: 0.98583 },
  { weight: 0.12047, mean: -3.46788, variance: 1.57469 },
  { weight: 0.05591, mean: -5.55246, variance: 2.54498 },
  { weight: 0.01575, mean: -8.68384, variance: 4.16591 },
  { weight: 0.00115, mean: -14.65, variance: 7.33342 },
];
