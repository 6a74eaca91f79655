import { z } from 'zod';
import {
  interceptField,
  fitSeedField,
  oneSeriesField,
  oneSeriesNameField,
  passedOver,
} from '#core/likelihood/fields.ts';
import { automaticLengthField, normalScoresField, pathFields } from '#core/simulation/fields.ts';
import { exogenousField, sampleField } from '#core/spec/common.ts';
import { field } from '#core/spec/field.ts';
import { families, familyNames } from './families.ts';
import { linkNames, links } from './links.ts';

function columnField(label: string, help: string): z.ZodOptional<z.ZodString> {
  return field(z.string().min(1).optional(), { label, help, input: 'column', automatic: 'none' });
}

const modelShape = {
  exogenous: field(exogenousField, {
    label: 'Regressors',
    help: 'The columns that explain the series.',
    basic: true,
    input: 'column',
  }),
  family: field(z.enum(familyNames).default('gaussian'), {
    label: 'Distribution',
    help: 'Gaussian for any number, binomial for yes or no, Poisson or negative binomial for counts.',
    basic: true,
    choices: Object.fromEntries(familyNames.map((name) => [name, families[name].title])),
  }),
  sample: sampleField,
  link: field(z.enum(linkNames).optional(), {
    label: 'Link',
    help: 'The scale on which the mean is linear.',
    automatic: 'the distribution’s usual one',
    choices: Object.fromEntries(linkNames.map((name) => [name, links[name].title])),
  }),
  intercept: interceptField,
  weights: columnField(
    'Weights',
    'Each row’s precision; for binomial shares its trials; for counts how often it is repeated.',
  ),
  trials: columnField('Trials', 'For a binomial count of successes: out of how many.'),
  offset: columnField('Offset', 'A column whose coefficient is 1, such as the log of an exposure.'),
  success: field(z.string().optional(), {
    label: 'Success',
    help: 'For a binomial series of two words: the one whose chance is modelled.',
    automatic: 'the later in code-point order',
  }),
};

const parameters = z.strictObject({
  const: field(z.number().optional(), {
    label: 'Constant',
    help: 'On the scale of the link.',
    basic: true,
    automatic: '0',
  }),
  exogenous: field(z.record(z.string(), z.number()).optional(), {
    label: 'Regressors',
    help: 'A coefficient for each column.',
    input: 'column',
    basic: true,
  }),
  dispersion: field(z.number().positive().optional(), {
    label: 'Dispersion',
    help: 'For the Gaussian, its variance, and for the inverse Gaussian.',
    basic: true,
    automatic: '1',
  }),
  shape: field(z.number().positive().optional(), {
    label: 'Shape',
    help: 'For the gamma and the negative binomial. Larger is less spread.',
    basic: true,
  }),
});

export const simulationShape = {
  parameters: field(parameters.optional(), {
    label: 'Parameters',
    help: 'Leave them all out to estimate them from the data first.',
    basic: true,
  }),
  over: field(z.enum(['sample', 'future']).default('sample'), {
    label: 'Rows',
    help: 'The rows whose regressors are used.',
    choices: { sample: 'The sample', future: 'After the sample' },
  }),
  length: automaticLengthField('every row'),
  burn: field(pathFields.burn, { label: 'Burn-in', help: 'Rows of the innovations to skip.' }),
  paths: pathFields.paths,
  innovations: normalScoresField,
};

export const glmSchema = z.strictObject({
  series: field(oneSeriesField, {
    label: 'Series',
    help: 'The column to explain. For the binomial it may hold two words.',
    basic: true,
    input: 'any-column',
  }),
  ...modelShape,
  seed: fitSeedField,
  ...passedOver(simulationShape),
});

export const glmGeneratorSchema = z.strictObject({
  series: oneSeriesNameField,
  ...modelShape,
  ...simulationShape,
  seed: pathFields.seed,
});

export type GlmSpec = z.output<typeof glmSchema>;
export type GlmGeneratorSpec = z.output<typeof glmGeneratorSchema>;

/** What a fit and a simulation share. */
export type GlmModelSpec = Omit<GlmSpec, 'seed'>;
