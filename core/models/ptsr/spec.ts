import { z } from 'zod';
import { interceptField, lagValues, oneSeriesSchemas, valuesByColumn } from '#core/likelihood/fields.ts';
import { automaticLengthField, normalScoresField, pathFields } from '#core/simulation/fields.ts';
import { exogenousField, sampleField } from '#core/spec/common.ts';
import { field } from '#core/spec/field.ts';
import { limits } from '#core/spec/limits.ts';
import { lawNames, laws, linkNames } from './laws.ts';

const lagSet = z.union([
  z.int().min(0).max(limits.lags),
  z.array(z.int().min(1).max(limits.length)).max(limits.lags),
]);
const lagChoices = ['All up to', 'Chosen lags'];
const linkChoices = { log: 'Log', 'shifted-log': 'Log of the excess over 1', identity: 'None' };

const parameters = z.strictObject({
  alpha: field(z.number().optional(), {
    label: 'Constant',
    help: 'α, on the scale of the link.',
    basic: true,
  }),
  beta: field(valuesByColumn.optional(), {
    label: 'Outside series',
    help: 'β, by column.',
    input: 'column',
    basic: true,
  }),
  phi: field(lagValues.optional(), { label: 'AR terms', help: 'φ, one for each lag.', basic: true }),
  theta: field(lagValues.optional(), { label: 'MA terms', help: 'θ, one for each MA lag.', basic: true }),
  varphi: field(z.number().optional(), {
    label: 'Spread',
    help: 'ϕ: a dispersion for the inverse Gaussian and log-normal, otherwise a precision.',
    basic: true,
  }),
});

const modelShape = {
  sample: sampleField,
  distribution: field(z.enum(lawNames).default('gamma'), {
    label: 'Distribution',
    help: 'How a value is spread around its mean.',
    basic: true,
    choices: Object.fromEntries(lawNames.map((name) => [name, laws[name].title])),
  }),
  lags: field(lagSet.default(1), {
    label: 'Lags',
    help: 'Past values that enter the mean.',
    basic: true,
    choices: lagChoices,
  }),
  maLags: field(lagSet.default(0), {
    label: 'MA lags',
    help: 'Past errors that enter the mean.',
    choices: lagChoices,
  }),
  link: field(z.enum(linkNames).default('log'), {
    label: 'Link',
    help: 'The scale on which the mean is linear.',
    choices: linkChoices,
  }),
  arLink: field(z.enum(linkNames).optional(), {
    label: 'Link of the lags',
    help: 'The scale on which past values enter.',
    automatic: 'the same as the link',
    choices: linkChoices,
  }),
  intercept: interceptField,
  exogenous: exogenousField,
  exogenousInAr: field(z.boolean().default(true), {
    label: 'Dynamic errors',
    help: 'On: β is a regressor’s whole effect. Off: its effect on impact.',
  }),
};

export const simulationShape = {
  length: automaticLengthField('the sample’s rows less the burn-in, or 200'),
  burn: pathFields.burn,
  paths: pathFields.paths,
  initial: field(z.number().min(0).optional(), {
    label: 'Starting value',
    help: 'The value of the series before the first period.',
    automatic: 'its resting level',
  }),
  innovations: normalScoresField,
};

export const [ptsrSchema, ptsrGeneratorSchema] = oneSeriesSchemas(
  modelShape,
  parameters.prefault({}),
  simulationShape,
);

export type PtsrSpec = z.output<typeof ptsrSchema>;
export type PtsrGeneratorSpec = z.output<typeof ptsrGeneratorSchema>;
