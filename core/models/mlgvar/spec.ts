import { z } from 'zod';
import { pathFields } from '#core/simulation/fields.ts';
import { columnList, seed } from '#core/spec/common.ts';
import { field, type FieldInfo } from '#core/spec/field.ts';
import { limits } from '#core/spec/limits.ts';

const MOST_UNITS = 100_000;
const MOST_LEVELS = 100;

const size = z.number().min(0).max(1e50);
const share = z.number().min(0).max(1);
const value = z.number().min(-1e50).max(1e50);
const variance = z.number().min(1e-50).max(1e50);
const length = z.int().min(1).max(limits.length);
const slant = z.number().min(-1000).max(1000);
const numbers = z.array(value).max(limits.series);
const matrix = z.array(z.array(value)).max(limits.series);
const range = z.tuple([size, size]).refine(([low, high]) => low <= high, 'must give the lower end first.');

function shrinkField(label: string, help: string): z.ZodDefault<z.ZodNumber> {
  return field(z.number().gt(0).lt(1).default(0.9), { label, help });
}

function skewField(info: FieldInfo): z.ZodType<number | boolean | number[]> {
  const skew = z.union([slant, z.array(slant).max(limits.series), z.boolean()]).default(0);
  return field(skew, {
    ...info,
    input: 'per-series',
    choices: ['One number', 'One for each series', 'On (3) or off'],
  });
}

/** An object of options that `true` turns on with its defaults. */
function switchable<Shape extends z.ZodObject>(
  options: Shape,
  info: FieldInfo,
): z.ZodType<z.output<Shape> | false | undefined> {
  const either = z.union([z.literal(false), options]);
  return field(
    z.preprocess((given) => (given === true ? {} : given), either.optional()),
    { ...info, choices: ['None', 'Yes'], automatic: 'none' },
  );
}

export const ordinalSchema = z.strictObject({
  levels: field(z.int().min(2).max(MOST_LEVELS).default(5), {
    label: 'Levels',
    help: 'The points of the scale.',
    basic: true,
  }),
  minLevels: field(z.int().min(1).max(MOST_LEVELS).optional(), {
    label: 'Fewest levels',
    help: 'Thresholds are drawn again until so many levels occur.',
    automatic: '3, or the levels if fewer',
  }),
  within: field(z.boolean().default(true), {
    label: 'Within units',
    help: 'Each unit has thresholds of its own.',
  }),
  thresholds: field(z.record(z.string(), z.array(value).max(MOST_LEVELS)).optional(), {
    label: 'Thresholds',
    help: 'Rising numbers in the series’ own units, one fewer than the levels.',
    input: 'series',
    automatic: 'drawn',
  }),
});

const HOW_MANY = 'Below 1, the chance that a cell has one; from 1 up, their exact number.';

const moderator = z.strictObject({
  name: field(z.string().min(1).default('M'), {
    label: 'Name',
    help: 'Its column in the data.',
    input: 'name',
  }),
  kind: field(z.enum(['normal', 'ar', 'binary', 'skewed']).default('normal'), {
    label: 'Kind',
    help: 'How its values are drawn.',
    basic: true,
    choices: { ar: 'Autoregressive' },
  }),
  main: field(size.default(0.7), { label: 'Main effects', help: HOW_MANY, basic: true }),
  interactions: field(size.default(0.25), { label: 'Interactions', help: HOW_MANY, basic: true }),
  type: field(z.enum(['free', 'full', 'partial', 'full-main', 'partial-main', 'main-only']).default('free'), {
    label: 'Pattern',
    help: 'Full interactions lie where there is no temporal edge, and partial ones where there is.',
    choices: {
      'full-main': 'Full, without main effects there',
      'partial-main': 'Partial, with main effects there',
      'main-only': 'Main effects only',
    },
  }),
  effects: field(
    z.enum(['random', 'fixed', 'fixed-main', 'fixed-interactions', 'centered']).default('random'),
    {
      label: 'Sizes',
      help: 'Which effects have the same size in all units.',
      choices: {
        random: 'Each unit its own',
        fixed: 'All shared',
        'fixed-main': 'Main effects shared',
        'fixed-interactions': 'Interactions shared',
        centered: 'Each unit its own, of either sign',
      },
    },
  ),
  positive: field(share.default(0.5), {
    label: 'Share positive',
    help: 'The chance that an effect is positive.',
  }),
  mainRange: field(range.default([0.1, 0.4]), {
    label: 'Main effect sizes',
    help: 'The least and the greatest.',
  }),
  interactionRange: field(range.default([0.1, 0.3]), {
    label: 'Interaction sizes',
    help: 'The least and the greatest.',
  }),
  mainSd: field(variance.default(0.1), { label: 'Main effect spread', help: 'Of effects of either sign.' }),
  interactionSd: field(variance.default(0.1), {
    label: 'Interaction spread',
    help: 'Of effects of either sign.',
  }),
  sd: field(variance.default(1), { label: 'Standard deviation', help: 'Of a normal moderator.' }),
  ar: field(z.number().gt(-1).lt(1).default(0.3), {
    label: 'Persistence',
    help: 'Of an autoregressive moderator.',
  }),
  skew: field(slant.default(1), { label: 'Skew', help: 'Of a skewed moderator.' }),
  ordinal: field(z.boolean().default(false), {
    label: 'Ordinal',
    help: 'Cut it into levels, within each unit.',
  }),
  center: field(z.boolean().default(true), { label: 'Centre', help: 'Subtract each unit’s mean.' }),
  values: field(
    z
      .array(value)
      .max(2 * limits.length)
      .optional(),
    {
      label: 'Values',
      help: 'For one unit: one for each period, burn-in included.',
      automatic: 'drawn',
    },
  ),
  seed: field(seed.optional(), {
    label: 'Seed of the effects',
    help: 'Fixes their cells, signs and sizes.',
    automatic: 'the main seed',
  }),
});

const drawn = { automatic: 'drawn', basic: true };

const parameters = z.strictObject({
  mean: field(numbers.optional(), {
    label: 'Means',
    help: 'The average over units.',
    input: 'per-series',
    ...drawn,
  }),
  coef: field(matrix.optional(), {
    label: 'Slopes',
    help: 'A row for each equation: every series at lag 1, then at lag 2, …',
    ...drawn,
  }),
  sigma: field(matrix.optional(), {
    label: 'Shock covariance',
    help: 'The average over units.',
    input: 'series-matrix',
    ...drawn,
  }),
  betweenCov: field(matrix.optional(), {
    label: 'Covariance of unit means',
    help: 'How units differ in level.',
    input: 'series-matrix',
    ...drawn,
  }),
  main: field(numbers.optional(), {
    label: 'Main effects',
    help: 'Of the moderator, in all units.',
    input: 'per-series',
    automatic: 'drawn',
  }),
  interaction: field(matrix.optional(), {
    label: 'Interactions',
    help: 'What the moderator adds to the first lag’s slopes, in all units.',
    input: 'series-matrix',
    automatic: 'drawn',
  }),
});

export const mlgvarSchema = z.strictObject({
  series: field(columnList.min(2), {
    label: 'Series',
    help: 'Names for the nodes.',
    basic: true,
    input: 'name',
  }),
  units: field(z.int().min(1).max(MOST_UNITS).default(10), {
    label: 'Units',
    help: 'People, firms or countries.',
    basic: true,
  }),
  length: field(z.union([length, z.array(length).max(MOST_UNITS)]).default(50), {
    label: 'Length',
    help: 'The periods kept of each unit.',
    basic: true,
    choices: ['Same', 'By unit'],
  }),
  lags: field(z.int().min(0).max(limits.lags).default(1), {
    label: 'Lags',
    help: 'Past periods that enter each equation.',
    basic: true,
  }),
  sparsity: field(share.default(0.5), {
    label: 'Sparsity',
    help: 'The share of edges that are absent.',
    basic: true,
  }),
  moderator: switchable(moderator, {
    label: 'Moderator',
    help: 'A further series that shifts the others and changes their slopes.',
    basic: true,
  }),
  ordinal: switchable(ordinalSchema, {
    label: 'Ordinal series',
    help: 'Cut the series into levels, as on a questionnaire.',
  }),
  parameters: field(parameters.prefault({}), { label: 'Parameters', help: 'What is left blank is drawn.' }),
  contemporaneous: field(z.enum(['wishart', 'fixed', 'random']).default('wishart'), {
    label: 'Units’ shocks',
    help: 'How the covariance of the shocks differs between units.',
    choices: {
      wishart: 'Scattered around a common one',
      fixed: 'The same in all',
      random: 'Each its own network',
    },
  }),
  residualVariance: field(z.union([variance, z.array(variance).max(limits.series)]).default(1), {
    label: 'Shock variance',
    help: 'Of each series.',
    input: 'per-series',
  }),
  meanSd: field(size.default(1), { label: 'Spread of the means', help: 'Between series.' }),
  unitMeanSd: field(range.default([1, 1]), {
    label: 'Spread of units’ means',
    help: 'A range of standard deviations.',
  }),
  unitSlopeSd: field(range.optional(), {
    label: 'Spread of units’ slopes',
    help: 'A range of standard deviations.',
    automatic: '0.1 to 1, or none if the slopes are given',
  }),
  shrinkFixed: shrinkField('Shrink the slopes by', 'Each time that some unit is unstable.'),
  shrinkDeviation: shrinkField('Shrink their spread by', 'Each time that some unit is unstable.'),
  skew: skewField({
    label: 'Skew between units',
    help: 'Of their means and, if it is one number, their slopes.',
  }),
  innovationSkew: skewField({
    label: 'Skew of the shocks',
    help: 'Their mean and covariance stay as stated.',
  }),
  output: field(z.enum(['data', 'networks', 'moderator']).default('data'), {
    label: 'Make',
    help: 'Stop early if the series are not needed.',
    choices: { data: 'Networks and data', networks: 'Only the networks', moderator: 'Only the moderator' },
  }),
  burn: field(z.int().min(0).max(limits.length).default(100), {
    label: 'Burn-in',
    help: 'Periods made and dropped first, so that the start is forgotten.',
  }),
  paths: field(pathFields.paths, {
    label: 'Replicates',
    help: 'Whole panels. All that is not given is drawn anew for each.',
    basic: false,
  }),
  seed: pathFields.seed,
  innovations: field(
    z
      .array(numbers)
      .max(2 * limits.length)
      .optional(),
    {
      label: 'Innovations',
      help: 'For one unit: standard normal scores, a row for each period, burn-in included.',
      automatic: 'drawn',
    },
  ),
});

export type MlgvarSpec = z.output<typeof mlgvarSchema>;
export type ModeratorSpec = z.output<typeof moderator>;
export type OrdinalSpec = z.output<typeof ordinalSchema>;
