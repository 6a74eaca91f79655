import { z } from 'zod';
import {
  fitSeedField,
  lagValues,
  passedOver,
  seriesNameInfo,
  valuesByColumn,
} from '#core/likelihood/fields.ts';
import { automaticLengthField, normalScoresField, pathFields } from '#core/simulation/fields.ts';
import { columnList, exogenousField, sampleField, seriesField } from '#core/spec/common.ts';
import { field, type FieldInfo } from '#core/spec/field.ts';
import { limits } from '#core/spec/limits.ts';
import { catalogue, lawNames, parametrizations } from './catalogue.ts';
import { linkNames } from './links.ts';
import { scalings, type ScalingName } from './scaling.ts';

/** One value for all parameters, or values by the name of a parameter or of its group. */
export type ByParameter<Value> = Value | Record<string, Value>;

function byParameter<Value>(
  value: z.ZodType<Value>,
  info: FieldInfo,
): z.ZodOptional<z.ZodType<ByParameter<Value>>> {
  return field(z.union([value, z.record(z.string(), value)]).optional(), {
    choices: ['One for all', 'By parameter'],
    ...info,
  });
}

const order = z.int().min(0).max(limits.lags);

const recursion = z.strictObject({
  omega: field(z.number().optional(), {
    label: 'Omega',
    help: 'ω, the constant, on the link scale.',
    basic: true,
  }),
  alpha: field(lagValues.optional(), {
    label: 'Alpha',
    help: 'α, the weight of each lag of the score.',
    basic: true,
  }),
  phi: field(lagValues.optional(), {
    label: 'Phi',
    help: 'φ, the weight of each of its own lags.',
    basic: true,
  }),
  beta: field(valuesByColumn.optional(), { label: 'Beta', help: 'β, by regressor.', input: 'column' }),
});

export type GivenRecursion = z.output<typeof recursion>;

const parameters = z
  .record(z.string(), z.union([z.number(), recursion.meta({ label: 'Moving' })]))
  .default({});

const modelShape = {
  sample: sampleField,
  distribution: field(z.enum(lawNames).default('normal'), {
    label: 'Distribution',
    help: 'The law of each period’s value.',
    basic: true,
    choices: Object.fromEntries(lawNames.map((name) => [name, catalogue[name].title])),
  }),
  dynamic: field(
    z
      .array(z.string())
      .max(2 * limits.series)
      .optional(),
    {
      label: 'Moving parameters',
      help: 'The others stay constant.',
      automatic: 'the first',
      basic: true,
      input: 'name',
    },
  ),
  parametrization: field(z.enum(parametrizations).optional(), {
    label: 'Parametrization',
    help: 'For a distribution that can be written in several ways.',
    automatic: 'the usual one',
  }),
  scaling: field(z.enum(Object.keys(scalings) as ScalingName[]).default('unit'), {
    label: 'Scaling',
    help: 'What the score is multiplied by.',
    choices: Object.fromEntries(Object.entries(scalings).map(([name, { title }]) => [name, title])),
  }),
  scoreLags: byParameter(order, {
    label: 'Score lags',
    help: 'Past scores that move a parameter.',
    automatic: '1',
  }),
  lags: byParameter(order, {
    label: 'Own lags',
    help: 'Its own past values that carry over.',
    automatic: '1',
  }),
  exogenous: exogenousField,
  regressors: byParameter(columnList, {
    label: 'Regressors',
    help: 'The outside series that enter a moving parameter.',
    automatic: 'all of them',
  }),
  regression: field(z.enum(['joint', 'separate']).default('joint'), {
    label: 'Regression',
    help: 'Joint: a regressor’s effect carries over. Separate: it lasts one period.',
  }),
  link: byParameter(z.enum(linkNames), {
    label: 'Link',
    help: 'The scale on which a parameter moves, and is reported.',
    automatic: 'log or logit where it moves and is bounded',
  }),
  initial: byParameter(z.number(), {
    label: 'Starting value',
    help: 'A moving parameter before the first period, on its link scale.',
    automatic: 'its unconditional value',
  }),
  tie: field(z.boolean().default(false), {
    label: 'Tie groups',
    help: 'The members of a group share β, α and φ.',
  }),
  skip: field(z.int().min(0).max(limits.length).default(0), {
    label: 'Rows skipped',
    help: 'First rows that move the filter but are left out of the likelihood.',
  }),
  missing: field(z.enum(['carry', 'restart']).default('carry'), {
    label: 'At a gap',
    help: 'Carry the recursion on with no score, or start it afresh.',
  }),
};

export const simulationShape = {
  length: automaticLengthField('the sample’s rows, or 200'),
  burn: pathFields.burn,
  paths: pathFields.paths,
  innovations: normalScoresField,
};

export const gasSchema = z.strictObject({
  series: seriesField,
  ...modelShape,
  parameters: field(parameters, {
    label: 'Held values',
    help: 'By parameter. What is left out is estimated.',
  }),
  seed: fitSeedField,
  ...passedOver(simulationShape),
});

export const gasGeneratorSchema = z.strictObject({
  series: field(columnList.min(1), seriesNameInfo),
  ...modelShape,
  parameters: field(parameters, {
    label: 'Parameters',
    help: 'A number for each static one, and coefficients for each moving one.',
    basic: true,
  }),
  ...simulationShape,
  seed: pathFields.seed,
});

export type GasSpec = z.output<typeof gasSchema>;
export type GasGeneratorSpec = z.output<typeof gasGeneratorSchema>;
export type ModelFields = Omit<GasSpec, 'seed'>;
