import { z } from 'zod';
import { field } from '#core/spec/field.ts';
import { limits } from '#core/spec/limits.ts';
import { horizonField, outlookFields } from '../fields.ts';
import { identificationField } from '../identification/schema.ts';

/** The work of each draw grows with the square of the conditions. */
export const MOST_CONDITIONS = 500;

const spread = z.number().min(0);

const course = {
  values: field(z.array(z.number().nullable()).max(limits.horizon), {
    label: 'Values',
    help: 'From step 1. An empty value leaves its step free.',
    basic: true,
  }),
  sd: field(z.union([spread, z.array(spread.nullable()).max(limits.horizon)]).optional(), {
    label: 'Uncertainty',
    help: 'The standard deviation about the values. With 0 they hold exactly.',
    automatic: '0',
    choices: ['The same throughout', 'One for each value'],
  }),
};

const path = z.strictObject({
  series: field(z.string(), { label: 'Series', help: 'The series to hold.', basic: true, input: 'series' }),
  ...course,
});

const shockPath = z.strictObject({
  shock: field(z.string(), { label: 'Shock', help: 'The shock to set.', basic: true, input: 'name' }),
  ...course,
});

const covariance = z.array(z.array(z.number()).max(MOST_CONDITIONS)).max(MOST_CONDITIONS);

export const scenarioSchema = z.strictObject({
  horizon: horizonField(8),
  paths: field(z.array(path).max(MOST_CONDITIONS).default([]), {
    label: 'Paths',
    help: 'Values that series are to take.',
    basic: true,
  }),
  shocks: field(z.array(shockPath).max(MOST_CONDITIONS).default([]), {
    label: 'Shock paths',
    help: 'Values that shocks are to take, in standard deviations.',
  }),
  driving: field(z.array(z.string()).max(limits.series).optional(), {
    label: 'Driving shocks',
    help: 'Those that may bring the paths about. With all, the model infers the likeliest cause.',
    input: 'name',
    automatic: 'all',
  }),
  identification: identificationField,
  uncertainty: field(z.enum(['given', 'unconditional']).default('given'), {
    label: 'Spread',
    help: 'Whether the conditions narrow the bands, or only shift the means.',
    choices: ['As given', 'As in the forecast'],
  }),
  baseline: field(z.enum(['forecast', 'history']).default('forecast'), {
    label: 'Baseline',
    help: 'History starts from the shocks that really occurred.',
  }),
  shockUncertainty: field(z.boolean().default(true), {
    label: 'Random shocks',
    help: 'Off leaves only the uncertainty about the parameters.',
  }),
  pathCovariance: field(covariance.optional(), {
    label: 'Path covariance',
    help: 'Over the paths’ values as listed, in place of their uncertainty.',
    automatic: 'independent',
  }),
  shockCovariance: field(covariance.optional(), {
    label: 'Shock covariance',
    help: 'Over the shock paths’ values as listed, in place of their uncertainty.',
    automatic: 'independent',
  }),
  ...outlookFields,
});

export type ScenarioOptions = z.output<typeof scenarioSchema>;
export type Course = z.output<z.ZodObject<typeof course>>;

/** A scenario's fields other than those that say what is held, and how. */
export function withoutConditions(fields: Record<string, unknown>): Record<string, unknown> {
  const { paths, shocks, driving, pathCovariance, shockCovariance, uncertainty, baseline, ...rest } = fields;
  return rest;
}
