import { z } from 'zod';
import { exogenousField, lagsField, sampleField, samplerField, seriesField } from '#core/spec/common.ts';
import { field } from '#core/spec/field.ts';
import { limits } from '#core/spec/limits.ts';

const positive = z.number().positive();
const nonNegative = z.number().min(0);
const rows = z.array(z.array(z.number()));

const prior = z.strictObject({
  type: field(z.enum(['normal-wishart', 'normal-flat', 'flat']).default('normal-wishart'), {
    label: 'Type',
    help: 'The flat types say nothing about the error variances; Flat says nothing at all.',
    choices: { 'normal-wishart': 'Normal-Wishart', 'normal-flat': 'Normal-flat', flat: 'Flat' },
  }),
  lambda0: field(positive.max(1).default(1), {
    label: 'Tightness (λ₀)',
    help: 'Smaller values hold all coefficients closer to their prior means.',
  }),
  lambda1: field(positive.default(0.3), {
    label: 'Lag spread (λ₁)',
    help: 'How far the lag coefficients may stray from their prior means.',
  }),
  lambda3: field(nonNegative.max(20).default(1), {
    label: 'Lag decay (λ₃)',
    help: 'Larger values shrink distant lags harder; 1 is harmonic.',
  }),
  lambda4: field(nonNegative.default(2), {
    label: 'Intercept (λ₄)',
    help: 'Its spread, in error standard deviations. 0 makes its prior flat, not zero.',
  }),
  lambda5: field(nonNegative.default(1), {
    label: 'Outside (λ₅)',
    help: 'The spread of the outside series’ coefficients. 0 makes their prior flat, not zero.',
  }),
  mu5: field(nonNegative.default(0), {
    label: 'Unit roots (μ₅)',
    help: 'The weight of the sum-of-coefficients prior. 0 switches it off.',
  }),
  mu6: field(nonNegative.default(0), {
    label: 'Shared trend (μ₆)',
    help: 'The weight of the initial-observation prior. 0 switches it off.',
  }),
  nu: field(nonNegative.optional(), {
    label: 'Degrees of freedom',
    help: 'The weight of the prior on the error covariance.',
    automatic: 'series + 2; 0 if normal-flat',
  }),
  qm: field(z.literal([4, 12]).default(4), {
    label: 'Decay pattern',
    help: '4 is quarterly. 12 is monthly: a geometric decay that ends where the quarterly one would.',
  }),
  ownLag: field(z.union([z.literal('auto'), z.number(), z.array(z.number())]).default('auto'), {
    label: 'Own lag (δ)',
    help: 'The prior mean of each series’ first lag: 1 suits levels. Automatic: its own slope, within 0 to 1.',
    input: 'per-series',
    choices: ['Automatic', 'The same for all', 'By series'],
  }),
  scale: field(z.array(positive).optional(), {
    label: 'Scales (σ)',
    help: 'The typical size of each series’ errors.',
    input: 'per-series',
    automatic: 'from its own autoregression',
  }),
  standardize: field(z.boolean().default(true), {
    label: 'Standardise',
    help: 'Makes the prior independent of the data’s origin and units. Off is the textbook prior.',
  }),
  stay: field(z.number().min(1).optional(), {
    label: 'Weight on staying',
    help: 'Prior count of periods in which a regime continues.',
    automatic: '9 × (regimes − 1)',
  }),
  move: field(z.number().min(1).default(1), {
    label: 'Weight on moving',
    help: 'Prior count of moves to each other regime.',
  }),
});

const order = z.strictObject({
  by: field(z.enum(['variance', 'level', 'coef', 'persistence']).default('variance'), {
    label: 'Number by',
    help: 'Regime 1 has the lowest value of this.',
    basic: true,
    choices: {
      variance: 'Error variance',
      level: 'Level',
      coef: 'A coefficient',
      persistence: 'Persistence',
    },
  }),
  series: field(z.string().optional(), {
    label: 'Of the series',
    help: 'Whose variance, level or coefficient numbers the regimes.',
    input: 'series',
    automatic: 'the first series',
  }),
  regressor: field(z.string().optional(), {
    label: 'Regressor',
    help: 'When numbering by a coefficient: const, or a lag such as GDP.l1.',
    automatic: 'const',
  }),
});

const start = z.strictObject({
  transition: field(rows.optional(), {
    label: 'Transitions',
    help: 'A row for the regime left, a column for the regime entered. Each row sums to 1.',
    automatic: 'counted between clusters',
  }),
  coef: field(z.array(rows).optional(), {
    label: 'Coefficients',
    help: 'For each regime, a row for each equation: the lags, const, then the outside series.',
    automatic: 'fitted to clusters',
  }),
  sigma: field(z.array(rows).optional(), {
    label: 'Covariances',
    help: 'The error covariance matrix of each regime.',
    automatic: 'fitted to clusters',
  }),
  tries: field(z.int().min(1).max(1000).default(10), {
    label: 'Starts',
    help: 'How many starts the search for the mode takes.',
  }),
  maxIterations: field(z.int().min(0).max(100_000).default(500), {
    label: 'Most steps',
    help: 'For each start. 0 takes the start as it is.',
  }),
});

export const msbvarSchema = z.strictObject({
  series: seriesField,
  sample: sampleField,
  lags: lagsField,
  regimes: field(z.int().min(1).max(limits.regimes).default(2), {
    label: 'Regimes',
    help: 'How many hidden states there are. 1 gives the plain Sims-Zha BVAR.',
    basic: true,
  }),
  order: field(order.prefault({}), {
    label: 'Numbering',
    help: 'What tells the regimes apart.',
    basic: true,
  }),
  exogenous: exogenousField,
  minPeriods: field(z.int().min(0).optional(), {
    label: 'Least periods',
    help: 'Each regime must hold at least so many periods.',
    automatic: '0; with an improper prior, regressors + series + 4',
  }),
  prior: field(prior.prefault({}), {
    label: 'Prior',
    help: 'The Sims-Zha prior, the same for every regime.',
  }),
  start: field(start.prefault({}), {
    label: 'Start',
    help: 'The search for the mode, at which the chains begin.',
  }),
  sampler: samplerField({ warmup: 1000, draws: 2000 }),
});

export type MsbvarSpec = z.output<typeof msbvarSchema>;
