import { z } from 'zod';
import {
  fitSeedField,
  interceptField,
  oneSeriesField,
  oneSeriesNameField,
  passedOver,
} from '#core/likelihood/fields.ts';
import { automaticLengthField, pathFields, rowsField } from '#core/simulation/fields.ts';
import { exogenousField, sampleField } from '#core/spec/common.ts';
import { field } from '#core/spec/field.ts';
import { limits } from '#core/spec/limits.ts';
import { weightTitles, type WeightName } from './weights.ts';

/** High-frequency lags: the furthest, and how many all the predictors may have together. */
export const MOST_LAGS = 2000;

const lag = z.int().min(0).max(MOST_LAGS);
const lagList = z.array(z.number()).max(limits.lags);
const byPredictor = z.record(z.string(), z.array(z.number()).min(1).max(MOST_LAGS)).optional();

const predictorShape = {
  from: field(lag.default(0), {
    label: 'First lag',
    help: 'In rows. Lag 0 is the period’s last row.',
    basic: true,
  }),
  to: field(lag.optional(), {
    label: 'Last lag',
    help: 'In rows.',
    basic: true,
    automatic: 'two periods of lags',
  }),
  weights: field(z.enum(Object.keys(weightTitles) as WeightName[]).default('exp-almon'), {
    label: 'Weights',
    help: 'The curve that ties the lags’ coefficients together.',
    basic: true,
    choices: weightTitles,
  }),
  degree: field(z.int().min(0).max(8).default(2), { label: 'Degree', help: 'Of either Almon polynomial.' }),
};

const process = z.strictObject({
  ar: field(lagList.default([]), { label: 'AR terms', help: 'From lag 1, in rows.', basic: true }),
  sd: field(z.number().positive().max(1e50).default(1), {
    label: 'Shock size',
    help: 'A standard deviation.',
    basic: true,
  }),
});

const predictorName = { label: 'Series', help: 'A column with a value in every row.', basic: true };
const predictorsInfo = {
  label: 'Predictors',
  help: 'The faster series, each with its lags.',
  basic: true,
  automatic: 'every other column',
};

const fittedPredictor = z.strictObject({
  series: field(z.string().min(1), { ...predictorName, input: 'column' }),
  ...predictorShape,
  ...passedOver({ process }),
});

const simulatedPredictor = z.strictObject({
  series: field(z.string().min(1), { ...predictorName, input: 'name' }),
  ...predictorShape,
  process: field(process.optional(), {
    label: 'Process',
    help: 'With no data: the autoregression that makes this predictor.',
    basic: true,
  }),
});

const modelShape = {
  sample: sampleField,
  lags: field(z.int().min(0).max(limits.lags).default(0), {
    label: 'Own lags',
    help: 'Past values of the slow series, in its own periods.',
    basic: true,
  }),
  ratio: field(
    z
      .int()
      .min(2)
      .max(MOST_LAGS / 2)
      .optional(),
    {
      label: 'Rows in a period',
      help: '3 for months in a quarter.',
      automatic: 'from the data',
    },
  ),
  moveToPeriodEnd: field(z.boolean().default(false), {
    label: 'Move values to the period’s end',
    help: 'For data that date a quarter or a year by an earlier row than its last.',
  }),
  intercept: interceptField,
  exogenous: field(exogenousField, {
    label: 'Outside series',
    help: 'Columns that are read only in each period’s last row.',
    input: 'column',
  }),
  standardErrors: field(z.enum(['classical', 'newey-west']).default('classical'), {
    label: 'Standard errors',
    help: 'Newey-West errors allow for autocorrelation and changing variance.',
    choices: { classical: 'Classical', 'newey-west': 'Newey-West' },
  }),
  hacLags: field(z.int().min(0).max(limits.horizon).optional(), {
    label: 'Newey-West lags',
    help: 'In slow periods.',
    automatic: '4 (n / 100)^(2/9), rounded down',
  }),
};

const parameters = z.strictObject({
  const: field(z.number().optional(), { label: 'Constant', help: 'c.', basic: true, automatic: '0' }),
  ar: field(lagList.optional(), { label: 'AR terms', help: 'From the slow series’ lag 1.', basic: true }),
  sd: field(z.number().min(0).optional(), {
    label: 'Shock size',
    help: 'A standard deviation.',
    basic: true,
    automatic: '1',
  }),
  weights: field(byPredictor, {
    label: 'Weight parameters',
    help: 'For a predictor: those of its weight function, in order.',
    basic: true,
    input: 'name',
  }),
  theta: field(byPredictor, {
    label: 'Lag coefficients',
    help: 'For a predictor, in place of weight parameters: one for each lag.',
    input: 'name',
  }),
  exogenous: field(z.record(z.string(), z.number()).optional(), {
    label: 'Outside series',
    help: 'A coefficient for each column.',
    input: 'column',
  }),
  shape: field(z.number().gt(2).optional(), { label: 'Degrees of freedom', help: 'Of Student’s t shocks.' }),
});

export const simulationShape = {
  parameters: field(parameters.optional(), {
    label: 'Parameters',
    help: 'Leave them out to estimate them from the data first.',
    basic: true,
  }),
  length: automaticLengthField('all the periods left after the burn-in, or 200'),
  burn: pathFields.burn,
  paths: pathFields.paths,
  over: field(z.enum(['sample', 'future']).optional(), {
    label: 'Periods',
    help: 'The periods whose predictors are used.',
    choices: { sample: 'The last of the sample', future: 'After the sample' },
    automatic: 'after a fitted sample, if the data go on',
  }),
  presample: field(
    z
      .strictObject({
        values: field(lagList.optional(), {
          label: 'Values',
          help: 'One for each own lag, oldest first.',
          basic: true,
        }),
      })
      .optional(),
    { label: 'Earlier values', help: 'The slow series before the first period.' },
  ),
  distribution: field(z.enum(['normal', 'student-t']).default('normal'), {
    label: 'Shocks',
    help: 'Either has a variance of 1.',
    choices: { normal: 'Normal', 'student-t': 'Student’s t' },
  }),
  bootstrap: field(z.boolean().default(false), {
    label: 'Bootstrap',
    help: 'Resample the fit’s residuals as shocks.',
  }),
  innovations: rowsField({
    label: 'Innovations',
    help: 'Standardised shocks to use in place of random draws, one row a period, burn-in included.',
    automatic: 'drawn',
  }),
};

export const midasSchema = z.strictObject({
  series: field(oneSeriesField, {
    label: 'Slow series',
    help: 'A column that is blank except in the last row of each of its periods.',
    basic: true,
    input: 'column',
  }),
  predictors: field(z.array(fittedPredictor).min(1).max(limits.series).optional(), predictorsInfo),
  ...modelShape,
  seed: field(fitSeedField, { label: 'Seed', help: 'For replicates of the sample.', input: 'hidden' }),
  ...passedOver(simulationShape),
});

export const midasGeneratorSchema = z.strictObject({
  series: oneSeriesNameField,
  predictors: field(z.array(simulatedPredictor).min(1).max(limits.series).optional(), predictorsInfo),
  ...modelShape,
  ratio: field(modelShape.ratio, {
    label: 'Rows in a period',
    help: '3 for months in a quarter.',
    basic: true,
    automatic: 'from the data',
  }),
  ...simulationShape,
  seed: pathFields.seed,
});

export type MidasSpec = z.output<typeof midasSchema>;
export type MidasGeneratorSpec = z.output<typeof midasGeneratorSchema>;

/** What a fit and a simulation share. */
export type MidasModelSpec = Omit<MidasSpec, 'seed'>;
