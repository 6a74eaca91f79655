import { zValidator } from '@hono/zod-validator';
import type { ValidationTargets } from 'hono';
import { z } from 'zod';
import type { DataFile } from '#core/data/table.ts';
import { choicesSchema } from '#core/report/items.ts';
import { parseFields } from '#core/spec/parse.ts';
import type { Workbench } from '../workbench.ts';

/** Every route finds the workbench in `c.var.bench`. */
export interface Env {
  Variables: { bench: Workbench };
}

/** Checks one part of a request. A failure is refused like any bad input. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the client's types are inferred from it
export function valid<Target extends keyof ValidationTargets, Schema extends z.ZodType>(
  target: Target,
  schema: Schema,
) {
  return zValidator(target, schema, ({ success, data }) => {
    if (!success) parseFields(schema, data);
  });
}

export const idParam = valid('param', z.object({ id: z.coerce.number().int() }));

export const itemName = z.string().trim().min(1).max(200);

export const rawSpec = z.record(z.string(), z.unknown());

export const pageRequest = z.object({
  page: z.string(),
  choices: choicesSchema.default({}),
});

/** One file or several, under one name of a form. */
export const uploads = z.union([z.file(), z.array(z.file()).min(1)]);

export function readUploads(files: z.output<typeof uploads>): Promise<DataFile[]> {
  return Promise.all(
    ([files].flat() as File[]).map(async (file) => ({
      name: file.name,
      bytes: new Uint8Array(await file.arrayBuffer()),
    })),
  );
}
