import { z } from 'zod';
import { outlookFields } from '#core/analyses/fields.ts';
import { lengthField, pathFields } from '#core/simulation/fields.ts';
import { columnList } from '#core/spec/common.ts';
import { field } from '#core/spec/field.ts';
import { limits } from '#core/spec/limits.ts';
import { lagCount, lagsInfo, tvpSchema } from '../spec.ts';

const chance = z.number().min(0).max(1);
const size = z.number().min(0);
const persistence = z.number().gt(-1).lt(1);
const rowsOf = (entry: z.ZodNumber): z.ZodArray<z.ZodArray<z.ZodNumber>> => z.array(z.array(entry));
const oneOrEach = (entry: z.ZodNumber): z.ZodType<number | number[]> => z.union([entry, z.array(entry)]);
const byLag = { choices: ['The same for all', 'By lag'] };
const bySeries = { input: 'per-series' as const, choices: ['The same for all', 'By series'] };
const byPair = { input: 'series-matrix' as const, choices: ['The same for all', 'By pair'] };

export const designSchema = z.strictObject({
  zeroMean: field(oneOrEach(chance).default(0.8), {
    label: 'Absent',
    help: 'The chance that a lag coefficient’s mean is zero.',
    ...byLag,
  }),
  zeroDrift: field(oneOrEach(chance).default(0.8), {
    label: 'Constant',
    help: 'The chance that a lag coefficient does not drift.',
    ...byLag,
  }),
  meanVariance: field(size.default(0.2), {
    label: 'Variance of means',
    help: 'Of the normal law that gives the other means.',
  }),
  driftVariance: field(size.default(0.002), {
    label: 'Variance of drifts',
    help: 'Of the normal law that gives the other drifts.',
  }),
});

export const parametersSchema = z.strictObject({
  coefMean: field(rowsOf(z.number()).optional(), {
    label: 'Means',
    help: 'A row for each equation: the intercept, then every series at lag 1, at lag 2, and so on.',
    automatic: 'drawn',
  }),
  coefDrift: field(rowsOf(z.number()).optional(), {
    label: 'Drifts',
    help: 'The standard deviation of each coefficient’s steps, laid out likewise.',
    automatic: 'drawn',
  }),
  svLevel: field(oneOrEach(z.number().min(-200).max(200)).optional(), {
    label: 'Level',
    help: 'The long-run log variance of each shock.',
    automatic: 'drawn',
    ...bySeries,
  }),
  svPersistence: field(oneOrEach(persistence).default(0.98), {
    label: 'Persistence',
    help: 'Of each log variance.',
    ...bySeries,
  }),
  svShock: field(oneOrEach(size).default(0.2), {
    label: 'Shock size',
    help: 'The standard deviation of each log variance’s shocks.',
    ...bySeries,
  }),
  loadingMean: field(z.union([z.number(), rowsOf(z.number())]).default(0), {
    label: 'Loadings',
    help: 'Their means. Only the part below the diagonal is read.',
    ...byPair,
  }),
  loadingSd: field(z.union([size, rowsOf(size)]).optional(), {
    label: 'Their spread',
    help: 'The long-run standard deviation of each loading.',
    automatic: 'drawn',
    ...byPair,
  }),
  loadingPersistence: field(persistence.default(0.93), {
    label: 'Their persistence',
    help: 'Of every loading.',
  }),
});

export const simulatorSchema = tvpSchema.extend({
  series: field(columnList.min(1), {
    label: 'Series',
    help: 'Names for the series, in the order of their shocks.',
    basic: true,
    input: 'name',
  }),
  lags: field(lagCount.optional(), { ...lagsInfo, automatic: '2, or 1 when fitting data' }),
  length: lengthField(200),
  ...pathFields,
  burn: field(z.int().min(0).max(limits.length).optional(), {
    label: 'Burn-in',
    help: 'Periods made and dropped first, so that the start is forgotten.',
    automatic: '20, or 0 when fitting data',
  }),
  design: field(designSchema.optional(), {
    label: 'Design',
    help: 'How each path draws the coefficients that are not given.',
  }),
  parameters: field(parametersSchema.optional(), {
    label: 'Parameters',
    help: 'Values to use in place of drawn ones.',
  }),
  future: outlookFields.future,
});

export type SimulatorSpec = z.output<typeof simulatorSchema>;
