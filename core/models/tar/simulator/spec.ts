import { z } from 'zod';
import { automaticLengthField, pathFields } from '#core/simulation/fields.ts';
import { columnList } from '#core/spec/common.ts';
import { field } from '#core/spec/field.ts';
import { limits } from '#core/spec/limits.ts';
import { order, tarSchema } from '../spec.ts';

const rows = z.array(z.array(z.number()));
const matrices = z.array(rows).max(limits.regimes);
const fraction = z.number().gt(0).lt(1);

const parameters = z.strictObject({
  coef: field(matrices, {
    label: 'Coefficients',
    help: 'For each regime, a row for each equation: constant, trends, seasons, lags, outside lags, threshold lags.',
    basic: true,
  }),
  sigma: field(matrices, { label: 'Scale matrices', help: 'Σ for each regime.', basic: true }),
  thresholds: field(z.array(z.number()).optional(), {
    label: 'Thresholds',
    help: 'Rising values, one fewer than the regimes.',
    basic: true,
  }),
  delay: field(order.optional(), {
    label: 'Delay',
    help: 'How many periods later the regime follows the threshold series.',
    basic: true,
    automatic: '0; 1 for one of the series',
  }),
  nu: field(z.number().positive().max(1000).optional(), {
    label: 'Tail parameter (ν)',
    help: 'For the t, slash and hyperbolic noises.',
  }),
  outlierShare: field(fraction.optional(), { label: 'Outlier share', help: 'For the contaminated normal.' }),
  outlierPrecision: field(fraction.optional(), {
    label: 'Outlier precision',
    help: 'The ordinary variance over the outliers’.',
  }),
  skew: field(z.array(z.number()).optional(), {
    label: 'Skewness (λ)',
    help: 'For the skewed noises.',
    input: 'per-series',
  }),
});

export const generatorSchema = tarSchema.extend({
  series: field(columnList.min(1), { label: 'Series', help: 'Their names.', basic: true, input: 'name' }),
  threshold: field(z.string().min(1).optional(), {
    label: 'Threshold series',
    help: 'One of the series, or a column of the data.',
    basic: true,
    input: 'name',
    automatic: 'none',
  }),
  parameters: field(parameters.optional(), {
    label: 'Parameters',
    help: 'Without them the data are fitted, and each path takes one posterior draw.',
    basic: true,
  }),
  length: automaticLengthField('200, or with data all the rows after the lags'),
  ...pathFields,
  initial: field(rows.optional(), {
    label: 'Initial rows',
    help: 'The series before the first step, oldest first.',
    automatic: 'zeros',
  }),
  innovations: field(rows.max(2 * limits.length).optional(), {
    label: 'Innovations',
    help: 'Standardised noise to use in place of random draws: a row for each period, burn-in included.',
    automatic: 'drawn',
  }),
});

export type GeneratorSpec = z.output<typeof generatorSchema>;
export type GivenParameters = z.output<typeof parameters>;
