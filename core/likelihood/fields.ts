import { z } from 'zod';
import { refuse } from '#core/errors.ts';
import { firstSeed, pathFields, seeded } from '#core/simulation/fields.ts';
import { columnList, seed } from '#core/spec/common.ts';
import { field, type FieldInfo } from '#core/spec/field.ts';
import { limits } from '#core/spec/limits.ts';

const oneColumn = columnList.min(1).max(1);

/** A generator's `series` need not be columns of any data. */
export const seriesNameInfo: FieldInfo = {
  label: 'Series',
  help: 'A name to give, or a column of the data to fit first.',
  basic: true,
  input: 'name',
};

export const oneSeriesNameField = field(oneColumn, seriesNameInfo);

export const oneSeriesField = field(oneColumn, {
  ...seriesNameInfo,
  help: 'The column to model.',
  input: 'column',
});

export const interceptField = field(z.boolean().default(true), {
  label: 'Constant',
  help: 'Whether the mean has a constant.',
});

/** The seed of a fit, for its forecasts. Of a simulation's list of seeds it takes the first, and `null` is a fresh one. */
export const fitSeedField = field(
  z.preprocess(
    (value) => (Array.isArray(value) ? firstSeed(value) : seeded({ seed: value }).seed),
    seed.default(1),
  ),
  { label: 'Seed', help: 'The same seed gives the same forecast paths.' },
);

/** One value for each lag. `null` leaves that one to be estimated. */
export const lagValues = z.array(z.number().nullable()).max(limits.lags);

export const valuesByColumn = z.record(z.string(), z.number().nullable());

/** Lets one spec serve both commands: a fit accepts the simulator's own fields, and passes over them. */
export function passedOver(shape: z.ZodRawShape): Record<never, never> {
  const hidden = field(z.unknown().optional(), {
    label: 'For simulation',
    help: 'Not used.',
    input: 'hidden',
  });
  return Object.fromEntries(Object.keys(shape).map((name) => [name, hidden]));
}

type Fitted<Parameters> = {
  series: typeof oneSeriesField;
  parameters: Parameters;
  seed: typeof fitSeedField;
};
type Simulated<Parameters> = Omit<Fitted<Parameters>, 'seed'> & { seed: typeof pathFields.seed };

/** The schemas of a model of one series and of its generator. In both, `parameters` left blank are estimated. */
export function oneSeriesSchemas<
  Model extends z.ZodRawShape,
  Parameters extends z.ZodType,
  Simulation extends z.ZodRawShape,
>(
  model: Model,
  parameters: Parameters,
  simulation: Simulation,
): [
  z.ZodObject<Model & Fitted<Parameters>, z.core.$strict>,
  z.ZodObject<Model & Simulation & Simulated<Parameters>, z.core.$strict>,
] {
  const held = field(parameters, { label: 'Held values', help: 'What is left blank is estimated.' });
  const given = field(parameters, {
    label: 'Parameters',
    help: 'What is left blank is estimated from the data first.',
    basic: true,
  });
  const fitted = { series: oneSeriesField, ...model, parameters: held, seed: fitSeedField };
  const simulated = { series: oneSeriesNameField, ...model, parameters: given, ...simulation };
  return [
    z.strictObject({}).extend({ ...fitted, ...passedOver(simulation) }),
    z.strictObject({}).extend({ ...simulated, seed: pathFields.seed }),
  ];
}

/** A spec without the fields of `shape`. */
export function without<Spec extends object, Shape extends object>(
  spec: Spec,
  shape: Shape,
): Omit<Spec, keyof Shape> {
  const kept = Object.entries(spec).filter(([name]) => !Object.hasOwn(shape, name));
  return Object.fromEntries(kept) as Omit<Spec, keyof Shape>;
}

/** For each of `count` lags, the value that the spec's `field` holds it at. */
export function heldByLag(
  given: readonly (number | null)[] | undefined,
  count: number,
  field: string,
): (number | undefined)[] {
  if (given && given.length !== count) {
    refuse(field, `needs one value for each lag (${count}), but has ${given.length}.`);
  }
  return Array.from({ length: count }, (_, i) => given?.[i] ?? undefined);
}

/** For each of `columns`, the value that the spec's `field` holds its coefficient at. */
export function heldByColumn(
  given: Readonly<Record<string, number | null>> | undefined,
  columns: readonly string[],
  field: string,
): (number | undefined)[] {
  const values = new Map(Object.entries(given ?? {}));
  const stray = [...values.keys()].find((name) => !columns.includes(name));
  if (stray !== undefined) {
    refuse(field, `"${stray}" is not one of its regressors (${columns.join(', ') || 'there are none'}).`);
  }
  return columns.map((name) => values.get(name) ?? undefined);
}
