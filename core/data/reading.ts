import { z } from 'zod';

const encodings = ['utf-8', 'utf-16le', 'utf-16be', 'windows-1252'] as const;
export const aggregationRules = ['mean', 'sum', 'first', 'last'] as const;
export const transformNames = [
  'log',
  'log-100',
  'diff',
  'log-diff',
  'growth',
  'growth-annualized',
  'growth-yoy',
  'standardize',
] as const;

export type Encoding = (typeof encodings)[number];
export type AggregationRule = (typeof aggregationRules)[number];
export type TransformName = (typeof transformNames)[number];

const name = z.string().min(1);

/** A record keyed by series. Unlike `z.record` it keeps a key called `__proto__`; read it with `Object.entries`. */
function bySeries<Value extends z.ZodType>(value: Value): z.ZodType<Record<string, z.output<Value>>> {
  return z.unknown().transform((input, context) => {
    if (typeof input !== 'object' || input === null || Array.isArray(input)) {
      context.addIssue({ code: 'custom', message: 'must be an object with one entry for each series' });
      return z.NEVER;
    }
    const entries = Object.entries(input).map(([key, item]) => {
      const parsed = value.safeParse(item, { reportInput: true });
      for (const issue of parsed.error?.issues ?? [])
        context.addIssue({ ...issue, path: [key, ...issue.path] });
      return [key, parsed.data];
    });
    return Object.fromEntries(entries);
  });
}

const transformName = z.enum(transformNames);
const transformList = z.union([transformName, z.array(transformName).max(8)]);

const aggregate = z.strictObject({
  to: z.enum(['monthly', 'quarterly', 'annual']),
  by: bySeries(z.enum(aggregationRules)).optional(),
});

/** How to read one file. Whatever is left out is detected. */
const fileOptions = z
  .strictObject({
    sheet: name,
    encoding: z.enum(encodings),
    delimiter: z
      .string()
      .regex(/^[^"\r\n\ufeff]$/, 'must be one character, other than a quote or a line break'),
    headerRow: z.int().min(0),
    time: z.union([name, z.array(name).min(1).max(3)]),
    dateOrder: z.enum(['dmy', 'mdy']),
    decimal: z.enum(['.', ',']),
    missing: z.array(z.union([z.string(), z.number()])).max(100),
    frequency: z.enum(['annual', 'quarterly', 'monthly', 'weekly', 'daily']),
    unit: name,
    unitSeparator: z.string().length(1),
    stacked: z.boolean(),
    codes: z.boolean(),
    aggregate,
    series: z.array(name).min(1),
    units: z.array(name).min(1),
    unitsAsSeries: z.boolean(),
    commonPeriods: z.boolean(),
  })
  .partial();

const joinEntry = fileOptions.extend({ file: name, prefix: name.optional() });

const importOptions = fileOptions.extend({
  join: z.array(joinEntry).max(100).optional(),
  mixed: z.boolean().optional(),
});

/** The two fields of a spec that say how a file becomes a table. Other top-level fields are ignored. */
export const readingSchema = z.object({
  import: importOptions.optional(),
  transforms: bySeries(transformList).optional(),
});

export type Reading = z.output<typeof readingSchema>;
export type ImportOptions = z.output<typeof importOptions>;
export type FileOptions = z.output<typeof fileOptions>;
export type JoinEntry = z.output<typeof joinEntry>;

/** Changes the options of the file at a position: 0 is the first, the rest are joined. Undefined removes one. */
export function withOptions(
  options: ImportOptions,
  file: number,
  changes: Partial<JoinEntry & ImportOptions>,
): ImportOptions {
  const changed = <Options extends object>(own: Options): Options =>
    Object.fromEntries(
      Object.entries({ ...own, ...changes }).filter(([, value]) => value !== undefined),
    ) as Options;
  if (file === 0) return changed(options);
  return { ...options, join: options.join?.map((entry, i) => (i === file - 1 ? changed(entry) : entry)) };
}
