import { z } from 'zod';
import { modelIdentificationField } from '#core/analyses/identification/schema.ts';
import { exogenousField, period, sampleField, samplerField, seriesField } from '#core/spec/common.ts';
import { field } from '#core/spec/field.ts';
import { limits } from '#core/spec/limits.ts';

const positive = z.number().positive();
const positives = z.union([positive, z.array(positive)]);

/** Each free scale is one more dimension for the Metropolis steps. */
const mostScales = 60;

export interface GammaPrior {
  mode: number;
  sd: number;
  min: number;
  max: number;
}

function gammaPrior(defaults: GammaPrior): z.ZodType<GammaPrior> {
  return z.strictObject({
    mode: field(z.number().min(0).default(defaults.mode), {
      label: 'Mode',
      help: 'The most likely value before seeing the data.',
    }),
    sd: field(positive.default(defaults.sd), {
      label: 'Standard deviation',
      help: 'The spread of the gamma prior.',
    }),
    min: field(positive.default(defaults.min), { label: 'Lowest', help: 'The lower bound.' }),
    max: field(positive.default(defaults.max), { label: 'Highest', help: 'The upper bound.' }),
  });
}

/** `true` stands for `{}`: estimated, with every default. */
function orTrue<Schema extends z.ZodType>(schema: Schema): z.ZodType<z.output<Schema>> {
  return z.preprocess((value) => (value === true ? {} : value), schema);
}

const dummyWeight = orTrue(
  z.union([z.literal(false), gammaPrior({ mode: 1, sd: 1, min: 0.0001, max: 50 }), positive]),
);

const psiPrior = z.strictObject({
  shape: field(positives.default(0.004), {
    label: 'Shape',
    help: 'The shape of the inverse gamma prior.',
    input: 'per-series',
    choices: ['Same', 'By series'],
  }),
  scale: perSeriesBound('Scale', 'The scale of the inverse gamma prior.', '0.004 × the automatic ψ'),
  min: perSeriesBound('Lowest', 'The lower bound.', 'the automatic ψ / 100'),
  max: perSeriesBound('Highest', 'The upper bound.', '100 × the automatic ψ'),
});

function perSeriesBound(label: string, help: string, automatic: string): z.ZodOptional<typeof positives> {
  return field(positives.optional(), {
    label,
    help,
    automatic,
    input: 'per-series',
    choices: ['Same', 'By series'],
  });
}

const prior = z.strictObject({
  lambda: field(
    orTrue(z.union([gammaPrior({ mode: 0.2, sd: 0.4, min: 0.0001, max: 5 }), positive])).prefault({}),
    {
      label: 'Overall tightness (λ)',
      help: 'Smaller values hold the lag coefficients closer to their prior means.',
      choices: ['Estimated', 'Fixed'],
    },
  ),
  alpha: field(
    orTrue(z.union([z.number().min(0), gammaPrior({ mode: 2, sd: 0.25, min: 1, max: 3 })])).prefault(2),
    {
      label: 'Lag decay (α)',
      help: 'Larger values shrink distant lags harder.',
      choices: ['Fixed', 'Estimated'],
    },
  ),
  soc: field(dummyWeight.prefault(false), {
    label: 'Sum of coefficients (μ)',
    help: 'Pulls each persistent series towards a unit root of its own. Smaller is tighter.',
    choices: ['Off', 'Estimated', 'Fixed'],
  }),
  sur: field(dummyWeight.prefault(false), {
    label: 'Single unit root (τ)',
    help: 'Lets the series share a trend, and so allows cointegration. Smaller is tighter.',
    choices: ['Off', 'Estimated', 'Fixed'],
  }),
  psi: field(orTrue(z.union([z.literal('auto'), z.array(positive), psiPrior])).prefault('auto'), {
    label: 'Error variances (ψ)',
    help: 'The prior scale of each series. Automatic: the residual variance of its own autoregression.',
    input: 'per-series',
    choices: ['Automatic', 'Fixed', 'Estimated'],
  }),
  mean: field(
    z
      .union([z.literal('auto'), z.number(), z.array(z.number()), z.array(z.array(z.number()))])
      .default('auto'),
    {
      label: 'Prior mean (δ)',
      help: 'Of each series’ own first lag: 1 suits levels and 0 growth rates. Automatic: 1 if the series is persistent.',
      input: 'per-series',
      choices: ['Automatic', 'Same', 'By series', 'Every coefficient'],
    },
  ),
  constVariance: field(positive.default(1e7), {
    label: 'Variance of the constant',
    help: 'In units of the equation’s error variance. Large values leave the constant free.',
  }),
  exogenousVariance: field(positive.default(100), {
    label: 'Variance of outside effects',
    help: 'Of the effect of one standard deviation of an outside series, in units of the error variance.',
  }),
  dummyMean: field(z.array(z.number()).optional(), {
    label: 'Initial levels',
    help: 'The levels at which the two unit-root priors let the series rest.',
    input: 'per-series',
    automatic: 'the mean of the rows that serve as lags',
  }),
});

const pandemic = z.strictObject({
  from: field(period, { label: 'From', help: 'The first period of the large shocks.', input: 'period' }),
  scales: field(
    z.union([z.int().min(1).max(mostScales), z.array(z.number().min(1)).min(1).max(mostScales)]).default(3),
    {
      label: 'Scales',
      help: 'How many periods get a shock size of their own, or those sizes as multiples of normal.',
      choices: ['Number to estimate', 'Fixed values'],
    },
  ),
  decay: field(
    orTrue(
      z.union([
        z.strictObject({
          a: field(positive.default(3.0357), { label: 'a', help: 'The first shape of the beta prior.' }),
          b: field(positive.default(1.5089), { label: 'b', help: 'The second shape of the beta prior.' }),
        }),
        z.number().min(0).lt(1),
      ]),
    ).prefault({}),
    {
      label: 'Decay (ρ)',
      help: 'The share of the extra volatility that is left after each further period.',
      choices: ['Estimated', 'Fixed'],
    },
  ),
});

export const bvarSchema = z.strictObject({
  series: seriesField,
  sample: sampleField,
  lags: field(z.int().min(1).max(limits.lags).optional(), {
    label: 'Lags',
    help: 'How many past periods enter each equation.',
    basic: true,
    automatic: '4 if quarterly, 12 if monthly, otherwise 2',
  }),
  exogenous: exogenousField,
  exogenousLags: field(z.int().min(0).max(limits.lags).default(0), {
    label: 'Lags of outside series',
    help: 'Past periods of the outside series that enter besides the present one.',
  }),
  prior: field(prior.prefault({}), {
    label: 'Prior',
    help: 'The Minnesota prior. By default the data decide how tight it is.',
  }),
  pandemic: field(pandemic.optional(), {
    label: 'Pandemic volatility',
    help: 'Lets shocks be far larger for a time, so that a few extreme periods do not distort the estimates.',
  }),
  hyperparameters: field(z.enum(['sample', 'mode']).default('sample'), {
    label: 'Hyperparameters',
    help: 'Sampling them counts their uncertainty; holding them at their mode is quicker.',
    choices: { sample: 'Sample them', mode: 'Hold at the mode' },
  }),
  identification: modelIdentificationField,
  sampler: samplerField({ warmup: 1000, draws: 2000 }),
});

export type BvarSpec = z.output<typeof bvarSchema>;
