import { z } from 'zod';
import { editsSchema } from '#core/views/edits.ts';
import type { Choices } from '#core/views/page.ts';
import type { View } from '#core/views/view.ts';

const MOST_ITEMS = 1000;

/** In characters. */
export const longest = { title: 500, text: 20_000 } as const;

const title = z.string().max(longest.title);
const text = z.string().max(longest.text);

/** Tells an item from the others of its report. */
const key = z.string().min(1).max(64);

export const choicesSchema = z.record(
  z.string(),
  z.union([z.string(), z.number(), z.boolean()]),
) satisfies z.ZodType<Choices>;

const anyView = z.looseObject({
  kind: z.enum(['chart', 'heatmap', 'network', 'table', 'text']),
  id: z.string(),
  title: z.string(),
});

/** Views are made by the program, so only their outline is checked. */
export const viewSchema = z.custom<View>(
  (value) => anyView.safeParse(value).success,
  'is not a chart, table or text',
);

/** Where a view comes from. It follows the model's latest finished run, unless `run` pins one. */
export const sourceSchema = z.object({
  model: z.int(),
  run: z.int().optional(),
  page: z.string(),
  choices: choicesSchema,
  view: z.string(),
});

/** What the author adds to a view. An empty title leaves the view its own. */
const remarks = {
  title: title.optional(),
  annotation: text.optional(),
  edits: editsSchema.omit({ title: true }).optional(),
};

const itemSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('section'), key, title, text: text.optional() }),
  /** `label` is the view's title when it was added, by which to name it if it is ever lost. */
  z.object({ kind: z.literal('view'), key, source: sourceSchema, label: z.string(), ...remarks }),
  /** A view that belongs to no run, such as a comparison or a simulation, kept as it was. */
  z.object({ kind: z.literal('copy'), key, view: viewSchema, ...remarks }),
]);

export const itemsSchema = z
  .array(itemSchema)
  .max(MOST_ITEMS)
  .refine(
    (items) => new Set(items.map((item) => item.key)).size === items.length,
    'two items have the same key',
  );

export type ViewSource = z.output<typeof sourceSchema>;

/** A report as it is stored and edited: a list of these. */
export type ReportItem = z.output<typeof itemSchema>;

/** The run that a model's unpinned items show: its latest that is done, or failing that its latest with results. */
export function followedRun<Run extends { model: number; status: string; hasResults: boolean }>(
  runs: Run[],
  model: number,
): Run | undefined {
  const usable = runs.filter((run) => run.model === model && run.hasResults);
  return usable.findLast(({ status }) => status === 'done') ?? usable.at(-1);
}

export function newKey(): string {
  return crypto.randomUUID();
}
