import { z } from 'zod';
import { seed } from '#core/spec/common.ts';
import { field, type FieldInfo } from '#core/spec/field.ts';
import { limits } from '#core/spec/limits.ts';

/** How many paths to make, how long, and from which seeds. */
export interface PathPlan {
  length: number;
  burn: number;
  paths: number;
  seed: number | number[];
}

/** One period's given value: a number or `[number]` for all paths, or one number for each path. */
export type Row = number | number[];

const length = z.int().min(1).max(limits.length);
const lengthInfo = { label: 'Length', help: 'The periods kept in each path.', basic: true };

export function lengthField(byDefault: number): z.ZodDefault<z.ZodInt> {
  return field(length.default(byDefault), lengthInfo);
}

/** For a length whose default depends on the data, as `automatic` says. */
export function automaticLengthField(automatic: string): z.ZodOptional<z.ZodInt> {
  return field(length.optional(), { ...lengthInfo, automatic });
}

/** Spread these into a generator's schema, beside its `length`. */
export const pathFields = {
  burn: field(z.int().min(0).max(limits.length).default(0), {
    label: 'Burn-in',
    help: 'Periods made and dropped first, so that the start is forgotten.',
  }),
  paths: field(z.int().min(1).max(limits.paths).default(1), {
    label: 'Paths',
    help: 'Independent series to make. Several are shown as a fan.',
    basic: true,
  }),
  seed: field(z.union([seed, z.array(seed).min(1).max(limits.paths)]).default(1), {
    label: 'Seed',
    help: 'The same seed gives the same paths.',
    basic: true,
    choices: ['One seed', 'One for each path'],
  }),
};

export const rowList = z.array(z.union([z.number(), z.array(z.number()).min(1)])).max(2 * limits.length);

/** Values given period by period, such as `innovations`. Read them with `pathRows`. */
export function rowsField(info: FieldInfo): z.ZodOptional<z.ZodType<Row[]>> {
  return field(rowList.optional(), { choices: ['For all paths', 'One for each path'], ...info });
}

/** Innovations that any distribution can take: y is its quantile at Φ(z). */
export const normalScoresField = rowsField({
  label: 'Innovations',
  help: 'Standard normal scores to use in place of random draws, one row a period, burn-in included.',
  automatic: 'drawn',
});

/** The seed that is reported, and that a fit made for the simulation takes. */
export function firstSeed(seeds: PathPlan['seed']): number {
  return Array.isArray(seeds) ? seeds[0] : seeds;
}

export function freshSeed(): number {
  return crypto.getRandomValues(new Uint32Array(1))[0];
}

/** Replaces `"seed": null` by a fresh seed, so that the spec repeats its result. */
export function seeded(spec: Record<string, unknown>): Record<string, unknown> {
  return spec.seed === null ? { ...spec, seed: freshSeed() } : spec;
}
