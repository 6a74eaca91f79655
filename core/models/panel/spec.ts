import { z } from 'zod';
import {
  columnList,
  exogenousField,
  lagsField,
  period,
  sampleField,
  samplerField,
  seriesField,
} from '#core/spec/common.ts';
import { field } from '#core/spec/field.ts';

/** Beyond these sizes a prior's matrices are singular to rounding. */
const size = z.number().positive().min(1e-12).max(1e12);

/** A unit with a numeric code may be written without quotes, as a year may. */
export const unitName = period;
const unitList = z.array(unitName);

const groups = z.strictObject({
  count: field(z.int().min(1).optional(), {
    label: 'Estimate so many',
    help: 'The model decides which units go together.',
    basic: true,
    automatic: 'none',
  }),
  column: field(z.string().min(1).optional(), {
    label: 'Or by a column',
    help: 'One that is constant within each unit, such as a region.',
    basic: true,
    input: 'any-column',
    automatic: 'none',
  }),
  members: field(z.array(unitList).min(1).optional(), {
    label: 'Or listed',
    help: 'A list of units for each group.',
    input: 'unit',
    automatic: 'none',
  }),
});

const persistence = z.strictObject({
  mean: field(z.number().min(-1e6).max(1e6).default(1), {
    label: 'Mean',
    help: '1 centres the groups on the prior mean itself.',
  }),
  variance: field(size.default(1), { label: 'Variance', help: 'How far m may stray from that.' }),
});

const spreadScale = z.strictObject({
  shape: field(size.default(1), { label: 'Shape', help: 'Larger values hold w more firmly.' }),
  scale: field(size.default(1), { label: 'Scale', help: 'The prior mean of w is shape × scale.' }),
});

const groupScale = z.strictObject({
  scale: field(size.default(1), { label: 'Scale', help: 'Each is this over a chi-square variate.' }),
  df: field(size.default(3), { label: 'Degrees of freedom', help: 'Larger values hold them more firmly.' }),
  shared: field(z.boolean().default(false), {
    label: 'One for both',
    help: 'Makes r and s one parameter, as in bpvars. The chains may then mix badly.',
  }),
});

const prior = z.strictObject({
  standardize: field(z.boolean().default(true), {
    label: 'Standardise',
    help: 'Makes the prior independent of the data’s origin and units.',
  }),
  mean: field(z.enum(['random-walk', 'pooled']).default('random-walk'), {
    label: 'Prior mean (M)',
    help: 'Where the groups’ coefficients are centred.',
    choices: { 'random-walk': 'Random walks', pooled: 'Pooled least squares' },
  }),
  stationary: field(columnList.default([]), {
    label: 'Stationary series',
    help: 'These are centred on white noise, not on a random walk. Suits growth rates.',
    input: 'series',
  }),
  lagDecay: field(z.number().min(-10).max(10).default(2), {
    label: 'Lag decay',
    help: 'The prior variance at lag l is l to the power of minus this.',
  }),
  constVariance: field(size.default(100), {
    label: 'Intercept variance',
    help: 'For the constant and the outside series, against 1 for a first lag.',
  }),
  spreadDf: field(size.optional(), {
    label: 'Spread weight (η)',
    help: 'Degrees of freedom of V, the spread of the units’ coefficients.',
    automatic: 'regressors + 2',
  }),
  sigmaDf: field(size.optional(), {
    label: 'Error weight (μ)',
    help: 'Degrees of freedom of the groups’ error covariances.',
    automatic: 'series + 1',
  }),
  nuMean: field(size.default(72), {
    label: 'Likeness (λ)',
    help: 'The prior mean of ν − series − 1. With a large ν the units’ covariances are alike.',
  }),
  m: field(persistence.prefault({}), {
    label: 'Persistence (m)',
    help: 'The normal prior of the factor on the prior mean.',
  }),
  w: field(spreadScale.prefault({}), {
    label: 'Spread scale (w)',
    help: 'The gamma prior of the scale of V.',
  }),
  s: field(groupScale.prefault({}), {
    label: 'Group scales (s, r)',
    help: 'The prior of the scales of the groups’ coefficients and covariances.',
  }),
});

const metropolis = z.strictObject({
  decay: field(z.number().gt(0.5).max(1).default(0.6), {
    label: 'Decay',
    help: 'How fast the tuning dies away during warm-up.',
  }),
  target: field(z.number().gt(0).lt(1).default(0.4), {
    label: 'Target',
    help: 'The share of steps to accept.',
  }),
  start: field(z.int().min(0).default(10), { label: 'Start', help: 'The iteration at which tuning begins.' }),
  scale: field(size.default(0.5), { label: 'First step', help: 'Its standard deviation, on the log scale.' }),
});

export const panelSchema = z.strictObject({
  series: seriesField,
  unit: field(z.string().min(1).optional(), {
    label: 'Unit column',
    help: 'The column that names the units.',
    input: 'hidden',
  }),
  units: field(unitList.optional(), {
    label: 'Units',
    help: 'The countries, regions or firms to fit.',
    basic: true,
    input: 'unit',
    automatic: 'all',
  }),
  sample: sampleField,
  lags: lagsField,
  groups: field(groups.prefault({}), {
    label: 'Groups',
    help: 'Units borrow strength from their own group. Without groups, from all.',
  }),
  exogenous: exogenousField,
  rates: field(columnList.default([]), {
    label: 'Rates',
    help: 'Series in per cent, whose forecasts must stay within 0 and 100.',
    input: 'series',
  }),
  keep: field(unitList.min(1).optional(), {
    label: 'Units reported',
    help: 'All are fitted, but only these are stored and forecast. Saves time and space.',
    input: 'unit',
    automatic: 'all',
  }),
  prior: field(prior.prefault({}), {
    label: 'Prior',
    help: 'How the units and their groups are tied together.',
  }),
  metropolis: field(metropolis.prefault({}), {
    label: 'Metropolis step',
    help: 'The tuning of the step for ν, the likeness of the units’ covariances.',
  }),
  sampler: samplerField({ warmup: 1000, draws: 1000 }),
});

export type PanelSpec = z.output<typeof panelSchema>;

/** With the defaults that depend on the model's size. */
export type ResolvedSpec = PanelSpec & { prior: { spreadDf: number; sigmaDf: number } };
