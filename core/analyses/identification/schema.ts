import { z } from 'zod';
import { columnList, period } from '#core/spec/common.ts';
import { field } from '#core/spec/field.ts';
import { limits } from '#core/spec/limits.ts';

/** The label under which the shocks that have no name are summed. */
export const OTHER_SHOCKS = 'other';

export const DEFAULT_ROTATIONS = 2000;
const MOST_ROTATIONS = 100_000;
const MOST_RESTRICTIONS = 1000;

const scheme = z.enum(['cholesky', 'long-run', 'model', 'reduced-form', 'sign']);
const shock = z
  .string()
  .min(1)
  .max(80)
  .regex(/^[^[\],]*$/, 'must not hold commas or square brackets.');
const horizon = z.union([z.int().min(0).max(limits.horizon), z.literal('long-run')]);

const restriction = z.strictObject({
  shock,
  series: z.string(),
  sign: z.enum(['positive', 'negative', 'zero']),
  horizons: z.array(horizon).min(1).max(limits.horizon).optional(),
  cumulative: z.boolean().optional(),
});

const narrative = z.strictObject({
  shock,
  from: period,
  to: period.optional(),
  sign: z.enum(['positive', 'negative']).optional(),
  series: z.string().optional(),
  contribution: z.enum(['most-important', 'overwhelming', 'least-important']).optional(),
});

const inFull = z.strictObject({
  scheme,
  order: columnList.optional(),
  restrictions: z.array(restriction).max(MOST_RESTRICTIONS).optional(),
  narrative: z.array(narrative).max(MOST_RESTRICTIONS).optional(),
  zeroWeights: z.enum(['unit-free', 'arias']).optional(),
  maxRotations: z.int().min(1).max(MOST_ROTATIONS).optional(),
});

export type SchemeName = z.output<typeof scheme>;
export type Restriction = z.output<typeof restriction>;
export type Narrative = z.output<typeof narrative>;
export type FullIdentification = z.output<typeof inFull>;
export type Identification = SchemeName | FullIdentification;

const identification = z.union([scheme, inFull]).optional();

/** For a model's schema: the scheme of every analysis that has none of its own. */
export const modelIdentificationField = field(identification.clone(), {
  label: 'Identification',
  help: 'How the errors are split into shocks, for responses, decompositions and scenarios.',
  input: 'identification',
  automatic: 'recursive order',
});

export const identificationField = field(identification.clone(), {
  label: 'Identification',
  help: 'How the errors are split into shocks.',
  basic: true,
  input: 'identification',
  automatic: 'as in the model',
});

export function inFullForm(given: Identification): FullIdentification {
  return typeof given === 'string' ? { scheme: given } : given;
}

/** The shocks that a sign scheme names, in the order in which they first appear. */
export function namedShocks({ restrictions = [], narrative = [] }: Partial<FullIdentification>): string[] {
  return [...new Set([...restrictions, ...narrative].map((entry) => entry.shock))];
}

/** The causes in a decomposition: the named shocks and, if some of the n are not named, their sum. */
export function withOther(shocks: string[], n: number): string[] {
  return shocks.length < n ? [...shocks, OTHER_SHOCKS] : shocks;
}
