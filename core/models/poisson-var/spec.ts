import { z } from 'zod';
import { exogenousField, lagsField, sampleField, samplerField, seriesField } from '#core/spec/common.ts';
import { field } from '#core/spec/field.ts';

const positive = z.number().positive();

const prior = z.strictObject({
  ownLag: field(z.number().default(1), {
    label: 'Own lag',
    help: 'The prior mean of each series’ own first lag. Other lags have mean 0.',
  }),
  lagPrecision: field(positive.default(10), {
    label: 'Lag precision',
    help: 'One over the prior variance of a first lag. Larger is tighter.',
  }),
  lagDecay: field(z.number().min(0).max(20).default(1), {
    label: 'Lag decay',
    help: 'How fast the precision grows with the lag; 1 is harmonic.',
  }),
  relative: field(z.boolean().optional(), {
    label: 'Relative to means',
    help: 'Additive form only: scales the prior of cross effects by the two series’ means.',
    automatic: 'on',
  }),
  constMean: field(z.array(z.number().min(-50).max(50)).optional(), {
    label: 'Typical log level',
    help: 'The prior mean of each intercept, with the regressors at their means.',
    input: 'per-series',
    automatic: 'from the mean and variance',
  }),
  constSd: field(positive.default(2), {
    label: 'Intercept spread',
    help: 'The prior standard deviation of that log level.',
  }),
  exogenousSd: field(positive.default(1), {
    label: 'Outside spread',
    help: 'The prior standard deviation of the log effect of one standard deviation of an outside series.',
  }),
  nu: field(positive.optional(), {
    label: 'Degrees of freedom',
    help: 'The weight of the prior on the latent covariance.',
    automatic: 'series + 2',
  }),
  scale: field(z.array(positive).optional(), {
    label: 'Latent scale',
    help: 'The diagonal of the inverse Wishart’s scale matrix.',
    input: 'per-series',
    automatic: 'from the overdispersion',
  }),
});

export const poissonVarSchema = z.strictObject({
  series: seriesField,
  sample: sampleField,
  lags: lagsField,
  form: field(z.enum(['log-linear', 'additive']).default('log-linear'), {
    label: 'Form',
    help: 'Whether past counts multiply the expected count or add to it, as in contagion.',
    basic: true,
    choices: { 'log-linear': 'Log-linear', additive: 'Additive' },
  }),
  exogenous: exogenousField,
  nonNegative: field(z.boolean().optional(), {
    label: 'Non-negative lags',
    help: 'Additive form only: an event can set off further events, but never prevent them.',
    automatic: 'on',
  }),
  prior: field(prior.prefault({}), {
    label: 'Prior',
    help: 'Normal for the coefficients, and inverse Wishart for the latent covariance.',
  }),
  sampler: samplerField({ warmup: 1000, draws: 2000 }),
});

export type PoissonVarSpec = z.output<typeof poissonVarSchema>;
