import { z } from 'zod';
import { interceptField, lagValues, oneSeriesSchemas, valuesByColumn } from '#core/likelihood/fields.ts';
import { lengthField, pathFields, rowList, rowsField } from '#core/simulation/fields.ts';
import { columnList, exogenousField, sampleField } from '#core/spec/common.ts';
import { field } from '#core/spec/field.ts';
import { limits } from '#core/spec/limits.ts';

const varianceTitles = {
  standard: 'Standard GARCH',
  integrated: 'Integrated GARCH',
  gjr: 'GJR GARCH',
  exponential: 'Exponential GARCH',
  power: 'Asymmetric power ARCH',
  component: 'Component GARCH',
  realized: 'Realized GARCH',
  multiplicative: 'Multiplicative intraday GARCH',
};

export const shockTitles = {
  normal: 'Normal',
  'student-t': 'Student t',
  ged: 'Generalised error',
  'skew-normal': 'Skewed normal',
  'skew-student-t': 'Skewed Student t',
  'skew-ged': 'Skewed generalised error',
};

export type VarianceKind = keyof typeof varianceTitles;
export type ShockKind = keyof typeof shockTitles;

const one = (label: string, help: string, basic = false): z.ZodOptional<z.ZodNumber> =>
  field(z.number().optional(), { label, help, basic });
const list = (label: string, help: string, basic = false): z.ZodOptional<typeof lagValues> =>
  field(lagValues.optional(), { label, help, basic });
const byColumn = (label: string, help: string): z.ZodOptional<typeof valuesByColumn> =>
  field(valuesByColumn.optional(), { label, help, input: 'column' });

const parameters = z.strictObject({
  const: one('Level', 'The level of the series, not an autoregression’s intercept.', true),
  ar: list('AR terms', 'One for each lag.'),
  ma: list('MA terms', 'One for each MA lag.'),
  exogenous: byColumn('Outside series', 'Their effects on the mean, by column.'),
  inMean: one('In-mean effect', 'λ, the effect of the volatility or variance on the mean.'),
  omega: one('Omega', 'ω, the constant of the variance equation.', true),
  alpha: list('Alpha', 'α, the weight of each lag of news.', true),
  gamma: list('Gamma', 'γ: the asymmetry (GJR, power), or the size effect (exponential).'),
  beta: list('Beta', 'β, the weight of each lag of the variance.', true),
  varianceCoef: byColumn('Variance effects', 'ζ, the effects of the variance regressors, by column.'),
  delta: one('Delta', 'δ, the power of the volatility that moves.'),
  rho: one('Rho', 'ρ, the persistence of the permanent variance.'),
  phi: one('Phi', 'φ, the effect of a surprise on the permanent variance.'),
  xi: one('Xi', 'ξ, the constant of the measure’s equation.'),
  loading: one('Loading', 'The slope of the log measure on the log variance.'),
  tau: list('Tau', 'τ₁ and τ₂, the effects of z and z² − 1 on the measure.'),
  measurementSd: one('Measurement SD', 'The noise in the log measure.'),
  skew: one('Skew', '1 is symmetric; below 1 leans left.'),
  shape: one('Shape', 'The t’s degrees of freedom, or the generalised error’s power.'),
  diurnal: field(z.array(z.number().positive()).min(1).max(limits.length).optional(), {
    label: 'Diurnal factors',
    help: 'The variance factor of each slot in the day.',
  }),
});

const order = (least: number): z.ZodOptional<z.ZodInt> => z.int().min(least).max(limits.lags).optional();
const column = (label: string, help: string): z.ZodOptional<z.ZodString> =>
  field(z.string().min(1).optional(), { label, help, input: 'column' });

const modelShape = {
  sample: sampleField,
  variance: field(z.enum(Object.keys(varianceTitles) as VarianceKind[]).default('standard'), {
    label: 'Variance model',
    help: 'GJR, exponential and power let falls and rises differ.',
    basic: true,
    choices: varianceTitles,
  }),
  distribution: field(z.enum(Object.keys(shockTitles) as ShockKind[]).default('normal'), {
    label: 'Shocks',
    help: 'Returns usually need heavy tails, such as Student’s.',
    basic: true,
    choices: shockTitles,
  }),
  arch: field(order(1), { label: 'News lags', help: 'Past shocks that move the variance.', automatic: '1' }),
  garch: field(order(0), { label: 'Variance lags', help: 'Past variances that carry over.', automatic: '1' }),
  lags: field(order(0), { label: 'AR lags', help: 'Past values that enter the mean.', automatic: '0' }),
  maLags: field(order(0), { label: 'MA lags', help: 'Past shocks that enter the mean.', automatic: '0' }),
  intercept: interceptField,
  inMean: field(z.enum(['none', 'volatility', 'variance']).default('none'), {
    label: 'Risk in the mean',
    help: 'Lets the mean depend on the volatility or the variance.',
  }),
  exogenous: exogenousField,
  varianceRegressors: field(columnList.default([]), {
    label: 'Variance drivers',
    help: 'Columns that enter the variance equation.',
    input: 'column',
  }),
  realized: column(
    'Realized measure',
    'For the realized model: a positive measure of each period’s variance.',
  ),
  dailyVariance: column(
    'Daily variance',
    'For the intraday model: the day’s variance, repeated in its rows.',
  ),
  slot: column('Slot', 'For the intraday model: the row’s place in the day, from 1.'),
  recursionStart: field(z.enum(['presample', 'first-rows']).default('presample'), {
    label: 'Recursion starts',
    help: 'Where the sample’s average variance stands in.',
    choices: { presample: 'Before the sample', 'first-rows': 'In the first rows' },
  }),
  standardErrors: field(z.enum(['hessian', 'robust']).default('hessian'), {
    label: 'Standard errors',
    help: 'Robust ones do not rely on the shocks’ distribution being right.',
  }),
};

const earlier = (label: string, number: z.ZodNumber): z.ZodOptional<z.ZodArray<z.ZodNumber>> =>
  field(z.array(number).min(1).max(limits.length).optional(), { label, help: 'Oldest first.' });

const presample = z.strictObject({
  volatility: earlier('Volatilities', z.number().positive()),
  values: earlier('Values', z.number()),
  residuals: earlier('Residuals', z.number()),
  realized: earlier('Realized measures', z.number().positive()),
  permanent: earlier('Permanent variances', z.number().positive()),
});

export const simulationShape = {
  length: lengthField(1000),
  burn: pathFields.burn,
  paths: pathFields.paths,
  start: field(z.enum(['sample', 'unconditional']).optional(), {
    label: 'Start from',
    help: 'The state before the first period.',
    automatic: 'the sample’s end, if the data hold the series',
    choices: { sample: 'The sample’s end', unconditional: 'The long-run level' },
  }),
  presample: field(presample.prefault({}), {
    label: 'Starting values',
    help: 'These replace parts of that state.',
  }),
  innovations: rowsField({
    label: 'Innovations',
    help: 'Shocks z to use as they are, one row a period, burn-in included.',
    automatic: 'drawn',
  }),
  measurementInnovations: rowsField({
    label: 'Measure’s noise',
    help: 'The same for the realized measure’s noise u.',
    automatic: 'drawn',
  }),
  bootstrap: field(z.union([z.boolean(), z.array(z.number()).min(1).max(limits.length)]).default(false), {
    label: 'Bootstrap',
    help: 'Resample shocks in place of drawing them.',
    choices: ['The sample’s residuals', 'Given numbers'],
  }),
  regressorPaths: field(z.record(z.string(), rowList).optional(), {
    label: 'Regressor paths',
    help: 'Values of regressors by name, one row a period, burn-in included.',
    automatic: 'from the data',
    input: 'name',
  }),
  dailyVariancePath: rowsField({
    label: 'Daily variances',
    help: 'For the intraday model: one row for each new day.',
    automatic: 'from the data',
  }),
};

export const [garchSchema, garchGeneratorSchema] = oneSeriesSchemas(
  modelShape,
  parameters.prefault({}),
  simulationShape,
);

export type GarchSpec = z.output<typeof garchSchema>;
export type GarchGeneratorSpec = z.output<typeof garchGeneratorSchema>;

/** A model's spec with its orders settled. */
export type Ordered = Omit<GarchSpec, 'seed'> & Record<'arch' | 'garch' | 'lags' | 'maLags', number>;

/** An order that the spec leaves out is that of the parameters it gives. */
export function withOrders<Spec extends Omit<GarchSpec, 'seed'>>(spec: Spec): Spec & Ordered {
  const { alpha, gamma, beta, ar, ma } = spec.parameters;
  return {
    ...spec,
    arch: spec.arch ?? Math.max(1, alpha?.length ?? gamma?.length ?? 1),
    garch: spec.garch ?? beta?.length ?? 1,
    lags: spec.lags ?? ar?.length ?? 0,
    maLags: spec.maLags ?? ma?.length ?? 0,
  };
}
