import { z } from 'zod';
import { modelIdentificationField } from '#core/analyses/identification/schema.ts';
import { lengthField, pathFields } from '#core/simulation/fields.ts';
import { columnList, sampleField, samplerShape, seriesField } from '#core/spec/common.ts';
import { field } from '#core/spec/field.ts';
import { limits } from '#core/spec/limits.ts';

const MOST_TRENDS = 20;

const rows = (most: number): z.ZodArray<z.ZodArray<z.ZodNumber>> => z.array(z.array(z.number())).max(most);

const shape = {
  coef: field(rows(limits.series).optional(), {
    label: 'Coefficients',
    help: 'A row for each series: the trend terms, every series at lag 1, then at lag 2, and so on.',
    basic: true,
  }),
  sigma: field(rows(limits.series).optional(), {
    label: 'Error covariance',
    help: 'The covariance of the equations’ errors.',
    basic: true,
    input: 'series-matrix',
    automatic: 'the identity',
  }),
  a0: field(rows(limits.series).optional(), {
    label: 'Structural A₀',
    help: 'In place of the coefficients and the covariance: A₀ y = A₊ x + shocks.',
    input: 'series-matrix',
  }),
  aPlus: field(rows(limits.series).optional(), {
    label: 'Structural A₊',
    help: 'Goes with A₀, and is laid out as the coefficients are.',
  }),
  lags: field(z.int().min(0).max(limits.lags).optional(), {
    label: 'Lags',
    help: 'A check on the width of the coefficients.',
    automatic: 'from their width',
  }),
  trendExponents: field(z.array(z.number()).max(MOST_TRENDS).default([0]), {
    label: 'Trend powers',
    help: 'The powers of time that enter: 0 is the constant and 1 a linear trend.',
  }),
  initial: field(rows(limits.lags).optional(), {
    label: 'Initial values',
    help: 'With no data: the rows before the first period, oldest first.',
    automatic: 'zeros',
  }),
  sample: sampleField,
  identification: modelIdentificationField,
  sampler: field(z.strictObject(samplerShape({ warmup: 0, draws: 2000 })).prefault({}), {
    label: 'Rotations',
    help: 'Only sign restrictions bring draws: chains × draws of them.',
  }),
};

export const calibratedSchema = z.strictObject({ series: seriesField, ...shape });

export const generatorSchema = z.strictObject({
  series: field(columnList.min(1), {
    label: 'Series',
    help: 'Their names. With data, columns of it.',
    basic: true,
    input: 'name',
  }),
  length: lengthField(1000),
  ...pathFields,
  ...shape,
  lags: field(shape.lags, {
    label: 'Lags',
    help: 'Raise it to add columns to the coefficients.',
    automatic: 'from their width',
    basic: true,
  }),
  innovations: field(rows(2 * limits.length).optional(), {
    label: 'Innovations',
    help: 'For one path, a row a period, burn-in included: the errors or, with A₀, the shocks.',
    automatic: 'drawn',
  }),
});

export type CalibratedSpec = z.output<typeof calibratedSchema>;
export type GeneratorSpec = z.output<typeof generatorSchema>;
