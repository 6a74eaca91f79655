import { z } from 'zod';
import { modelIdentificationField } from '#core/analyses/identification/schema.ts';
import {
  exogenousField,
  period,
  sampleField,
  samplerInfo,
  samplerShape,
  seriesField,
} from '#core/spec/common.ts';
import { field } from '#core/spec/field.ts';
import { limits } from '#core/spec/limits.ts';

const positive = z.number().positive();
const mostDates = 2000;

function optionalPositive(label: string, help: string, automatic: string): z.ZodOptional<z.ZodNumber> {
  return field(positive.optional(), { label, help, automatic });
}

/** The form offers `value` on switching to this alternative. */
function fixedAt(value: number): z.ZodNumber {
  return positive.meta({ initial: value });
}

/** Every key is optional, so that a pole's or a tail's own settings override the sampler's one by one. */
const metropolis = z.strictObject({
  adapt: field(z.boolean().optional(), {
    label: 'Adapt',
    help: 'Tune the step sizes during warm-up.',
    automatic: 'yes',
  }),
  step: optionalPositive('First step', 'The size that each step starts at.', '1'),
  target: field(positive.lt(1).optional(), {
    label: 'Target',
    help: 'The share of proposals to accept.',
    automatic: '0.44',
  }),
  batch: field(z.int().min(1).optional(), {
    label: 'Batch',
    help: 'Proposals between two changes of a step size.',
    automatic: '25',
  }),
  maxChange: optionalPositive(
    'Largest change',
    'The most that one batch may change the log of a step size.',
    '0.5',
  ),
});

function learned(alpha: string, beta: string): z.ZodType<LearnedSpec> {
  return z.strictObject({
    alpha: optionalPositive('Alpha', 'The first parameter of its prior.', alpha),
    beta: optionalPositive('Beta', 'The second parameter of its prior.', beta),
    metropolis: field(metropolis.optional(), { label: 'Metropolis', help: 'Settings for this step alone.' }),
  });
}

export interface LearnedSpec {
  alpha?: number;
  beta?: number;
  metropolis?: z.output<typeof metropolis>;
}

export const familyTitles = {
  'double-gamma': 'Double gamma',
  'triple-gamma': 'Triple gamma',
  horseshoe: 'Horseshoe',
  ridge: 'Ridge',
  zero: 'Zero',
};

const shrinkage = z.enum(['double-gamma', 'triple-gamma', 'horseshoe', 'ridge']);

const group = z.strictObject({
  family: field(z.enum([...shrinkage.options, 'zero']).optional(), {
    label: 'Family',
    help: 'The prior of this group alone. Zero switches the group off.',
    automatic: 'as for the whole',
    choices: familyTitles,
  }),
  pole: field(z.union([learned('5', '10'), fixedAt(0.1)]).optional(), {
    label: 'Pole',
    help: 'Smaller values put more weight near zero. For the double and triple gamma.',
    automatic: 'learned',
    choices: ['Learned', 'Fixed'],
  }),
  tail: field(z.union([learned('5', '2'), fixedAt(0.1), z.literal('pole')]).optional(), {
    label: 'Tail',
    help: 'Smaller values leave large members freer. For the triple gamma.',
    automatic: 'learned',
    choices: ['Learned', 'Fixed', 'Equal to the pole'],
  }),
  global: field(
    z
      .union([
        z.strictObject({
          shape: optionalPositive('Shape', 'Of its gamma prior. For the double gamma.', '0.5'),
          rate: optionalPositive('Rate', 'Of its gamma prior. For the double gamma.', '0.001'),
        }),
        fixedAt(20),
      ])
      .optional(),
    {
      label: 'Global shrinkage',
      help: 'Larger values pull the whole group towards zero.',
      automatic: 'learned; for ridge, 2 (means) or 2000 (drifts)',
      choices: ['Learned', 'Fixed'],
    },
  ),
});

const groups = z.strictObject({
  mean: field(group.optional(), { label: 'Means', help: 'The prior on the values that they start from.' }),
  drift: field(group.optional(), { label: 'Drifts', help: 'The prior on how fast they move.' }),
});

const volatility = z.strictObject({
  levelMean: field(z.number().optional(), {
    label: 'Level',
    help: 'The prior mean of the long-run log variance.',
    automatic: '0',
  }),
  levelVariance: optionalPositive('Level variance', 'The prior variance of the long-run log variance.', '10'),
  persistence: field(z.tuple([positive, positive]).optional(), {
    label: 'Persistence',
    help: 'The two shapes of the beta prior on (φ + 1) / 2.',
    automatic: '5 and 1.5',
  }),
  shockVariance: optionalPositive('Shock variance', 'Larger values let volatility change faster.', '1'),
});

const equationFields = {
  coef: field(groups.optional(), {
    label: 'Coefficients',
    help: 'The intercept, the lags and the outside series.',
  }),
  covariance: field(groups.optional(), {
    label: 'Loadings',
    help: 'How each series responds at once to the shocks of those before it.',
  }),
  volatility: field(volatility.optional(), {
    label: 'Volatility',
    help: 'The autoregression that each shock’s log variance follows.',
  }),
};

const equation = z.strictObject({
  family: field(shrinkage.optional(), {
    label: 'Family',
    help: 'The prior of this equation’s groups.',
    automatic: 'as for the whole',
    choices: familyTitles,
  }),
  ...equationFields,
});

const prior = z.strictObject({
  family: field(shrinkage.default('double-gamma'), {
    label: 'Family',
    help: 'The gamma families and the horseshoe let the data decide what moves. Ridge shrinks everything alike.',
    choices: familyTitles,
  }),
  standardize: field(z.boolean().default(true), {
    label: 'Standardise',
    help: 'Measures each series in its own typical error, so that units do not matter. Results stay in the data’s units.',
  }),
  ...equationFields,
  equations: field(z.record(z.string(), equation).optional(), {
    label: 'By equation',
    help: 'Settings for single equations. They override the shared ones key by key.',
    input: 'series',
  }),
});

const interceptField = field(z.boolean().default(true), {
  label: 'Intercept',
  help: 'A constant in each equation.',
});

export const lagCount = z.int().min(1).max(limits.lags);
export const lagsInfo = { label: 'Lags', help: 'How many past periods enter each equation.', basic: true };

export const tvpSchema = z.strictObject({
  series: field(seriesField, {
    label: 'Series',
    help: 'Their order is part of the model, even for forecasts: put slow-moving series first.',
    basic: true,
    input: 'column',
  }),
  sample: sampleField,
  lags: field(lagCount.default(1), lagsInfo),
  intercept: interceptField,
  exogenous: exogenousField,
  dates: field(z.array(period).min(1).max(mostDates).optional(), {
    label: 'Dates reported',
    help: 'Periods at which every draw is kept and tabled. Charts cover all periods.',
    input: 'period',
    automatic: 'first, middle and last',
  }),
  analysisDates: field(z.array(period).max(limits.analyses).optional(), {
    label: 'Dates of analyses',
    help: 'Further periods at which every draw is kept.',
    input: 'hidden',
  }),
  prior: field(prior.prefault({}), {
    label: 'Prior',
    help: 'Coefficients, loadings and volatilities all drift. Give a group of drifts the family Zero to hold it constant.',
  }),
  identification: modelIdentificationField,
  sampler: field(
    z
      .strictObject({
        ...samplerShape({ warmup: 1000, draws: 2500 }),
        metropolis: field(metropolis.prefault({}), {
          label: 'Metropolis',
          help: 'How the random-walk steps are tuned.',
        }),
        pathMemory: field(positive.max(2048).default(256), {
          label: 'Path memory',
          help: 'Megabytes for the whole paths behind the charts, of up to 1,000 draws.',
        }),
      })
      .prefault({}),
    samplerInfo,
  ),
});

export type TvpSpec = z.output<typeof tvpSchema>;
export type GroupSpec = z.output<typeof group>;
export type EquationSpec = z.output<typeof equation>;
