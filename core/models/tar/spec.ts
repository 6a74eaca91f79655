import { z } from 'zod';
import { exogenousField, sampleField, samplerField, seriesField } from '#core/spec/common.ts';
import { field, type FieldInfo } from '#core/spec/field.ts';
import { limits } from '#core/spec/limits.ts';
import { laws, noiseNames } from './noise/laws.ts';

const positive = z.number().positive();
const share = z.number().min(0).max(1);
export const order = z.int().min(0).max(limits.lags);
export const regimeCount = z.int().min(1).max(limits.regimes);
export const noiseName = z.enum(noiseNames);
export const noiseTitles = Object.fromEntries(noiseNames.map((name) => [name, laws[name].title]));

const mostSeasons = 366;

/** One value for all regimes, or one for each. */
function byRegime(value: z.ZodInt): z.ZodType<number | number[]> {
  return z.union([value, z.array(value).max(limits.regimes)]);
}

const byRegimeChoices = ['Same', 'By regime'];

function part<Schema extends z.ZodType>(schema: Schema, label: string, help: string): Schema {
  return field(schema, { label, help });
}

function byLaw(schema: z.ZodNumber, info: FieldInfo): z.ZodOptional<z.ZodNumber> {
  return field(schema.optional(), { ...info, automatic: 'suited to the noise' });
}

const nuPrior = z.strictObject({
  shape: byLaw(positive, { label: 'Shape', help: 'The shape of the gamma prior.' }),
  rate: byLaw(z.number().min(0), { label: 'Rate', help: 'Its rate. Shape 1 and rate 0 make it flat.' }),
  min: byLaw(z.number().min(0.01), { label: 'Lowest', help: 'The lower bound.' }),
  max: byLaw(positive.max(1000), { label: 'Highest', help: 'The upper bound.' }),
});

const prior = z.strictObject({
  coefMean: field(z.number().default(0), {
    label: 'Coefficient mean',
    help: 'The prior mean of every coefficient.',
  }),
  coefScale: field(positive.default(10), {
    label: 'Coefficient scale',
    help: 'The prior spread of the coefficients, in units that follow the data. Smaller is tighter.',
  }),
  coefVariance: field(positive.optional(), {
    label: 'Coefficient variance',
    help: 'One prior variance for all coefficients, as a multiple of Σ. It replaces the scale.',
    automatic: 'by the data’s units',
  }),
  sigmaScale: field(positive.optional(), {
    label: 'Scale of Σ',
    help: 'The inverse Wishart’s scale matrix is this times the identity.',
    automatic: 'by the data’s units',
  }),
  sigmaDf: field(positive.optional(), {
    label: 'Weight of Σ’s prior',
    help: 'The inverse Wishart’s degrees of freedom.',
    automatic: 'the number of series',
  }),
  skewVariance: field(positive.optional(), {
    label: 'Skewness variance',
    help: 'The prior variance of each series’ skewness.',
    automatic: 'by the data’s units',
  }),
  thresholdQuantiles: field(
    z
      .tuple([part(share, 'From', 'The lower quantile.'), part(share, 'To', 'The upper quantile.')])
      .default([0.05, 0.95]),
    { label: 'Threshold range', help: 'Thresholds lie between these quantiles of the threshold series.' },
  ),
  minRegimeSize: field(byRegime(z.int().min(1)).optional(), {
    label: 'Least regime size',
    help: 'The fewest periods that a regime may hold.',
    automatic: '5% of the periods, or enough to fit it',
    choices: byRegimeChoices,
  }),
  inclusion: field(z.number().gt(0).lt(1).default(0.5), {
    label: 'Chance of a lag',
    help: 'With lag selection, the prior probability that a lag belongs.',
  }),
  nu: field(nuPrior.prefault({}), {
    label: 'Tail parameter (ν)',
    help: 'Of the t, slash and hyperbolic noises. Smaller values mean heavier tails.',
  }),
  outlierShare: field(
    z
      .tuple([part(positive, 'a', 'The first shape.'), part(positive, 'b', 'The second shape.')])
      .default([1, 4]),
    { label: 'Outlier share', help: 'A beta prior, cut at one half, for the contaminated normal.' },
  ),
  outlierPrecision: field(
    z
      .tuple([part(positive, 'Shape', 'The shape.'), part(z.number().min(0), 'Rate', 'The rate.')])
      .default([1, 0]),
    {
      label: 'Outlier precision',
      help: 'A gamma prior, cut at 1, for the outliers’ precision against the others’.',
    },
  ),
});

/** The fields that say what the model is. The simulator has them too. */
const structureShape = {
  series: seriesField,
  threshold: field(z.string().min(1).optional(), {
    label: 'Threshold series',
    help: 'Its level sets the regime. It may be one of the series themselves.',
    basic: true,
    input: 'column',
    automatic: 'none',
  }),
  sample: sampleField,
  regimes: field(regimeCount.optional(), {
    label: 'Regimes',
    help: 'How many regimes the thresholds divide the periods into.',
    basic: true,
    automatic: '2 with a threshold series',
  }),
  lags: field(byRegime(order).default(1), {
    label: 'Lags',
    help: 'How many past periods of the series enter each equation.',
    basic: true,
    choices: byRegimeChoices,
  }),
  noise: field(noiseName.default('gaussian'), {
    label: 'Noise',
    help: 'Heavy tails keep a few extreme periods from deciding the fit.',
    basic: true,
    choices: noiseTitles,
  }),
  exogenous: exogenousField,
  exogenousLags: field(byRegime(order).optional(), {
    label: 'Outside lags',
    help: 'Past periods of the outside series, from lag 1.',
    automatic: '1 if there are any',
    choices: byRegimeChoices,
  }),
  thresholdLags: field(byRegime(order).default(0), {
    label: 'Threshold lags',
    help: 'Past periods of an outside threshold series that enter as regressors.',
    choices: byRegimeChoices,
  }),
  intercept: field(z.boolean().default(true), { label: 'Intercept', help: 'A constant in each equation.' }),
  trend: field(z.enum(['none', 'linear', 'quadratic']).default('none'), {
    label: 'Trend',
    help: 'A trend in each equation.',
  }),
  seasons: field(z.int().min(2).max(mostSeasons).optional(), {
    label: 'Seasons',
    help: 'The periods in a cycle that each get a level of their own: 4 for quarters.',
    automatic: 'none',
  }),
  delay: field(
    z
      .union([
        z.tuple([part(order, 'From', 'The least delay.'), part(order, 'To', 'The largest delay.')]),
        order,
      ])
      .optional(),
    {
      label: 'Delay',
      help: 'How many periods after the threshold series moves the regime follows.',
      automatic: '0 to 3; 1 to 3 for one of the series',
      choices: ['Estimated', 'Fixed'],
    },
  ),
  thresholds: field(
    z
      .array(z.number())
      .max(limits.regimes - 1)
      .optional(),
    {
      label: 'Fixed thresholds',
      help: 'Rising values, one fewer than the regimes.',
      automatic: 'estimated',
    },
  ),
  presample: field(z.int().min(0).max(limits.length).optional(), {
    label: 'Rows held back',
    help: 'The first rows, which only supply lags. Raise it to compare models on the same periods.',
    automatic: 'the longest lag or delay',
  }),
};

export const tarSchema = z.strictObject({
  ...structureShape,
  ssvs: field(z.boolean().default(false), {
    label: 'Select lags',
    help: 'Lets the data switch each lag on or off, in each regime.',
  }),
  prior: field(prior.prefault({}), {
    label: 'Prior',
    help: 'Weak by default, and scaled to the data’s units.',
  }),
  sampler: samplerField({ warmup: 500, draws: 1500 }),
});

export type TarSpec = z.output<typeof tarSchema>;
export type StructureSpec = Pick<TarSpec, keyof typeof structureShape>;
