import { Hono } from 'hono';
import { z } from 'zod';
import { readingSchema } from '#core/data/reading.ts';
import { InputError } from '#core/errors.ts';
import { acceptDraft, previewDraft, releaseFiles, stageFiles } from '../use-cases/imports.ts';
import { readUploads, uploads, valid, type Env } from './requests.ts';

const draft = z.object({
  files: z.array(z.object({ name: z.string().min(1), hash: z.string() })).min(1),
  reading: readingSchema,
  dataset: z.int().optional(),
});

/** Files are sent once, previewed under any number of readings, and then accepted or dropped. */
export const importRoutes = new Hono<Env>()
  .post('/files', valid('form', z.object({ files: uploads })), async (c) =>
    c.json(stageFiles(c.var.bench, await readUploads(c.req.valid('form').files))),
  )
  .delete('/files', (c) => {
    releaseFiles(c.var.bench);
    return c.json({});
  })
  .post('/preview', valid('json', draft.extend({ search: z.string().default('') })), async (c) => {
    const { search, ...asked } = c.req.valid('json');
    const { signal } = c.req.raw;
    const preview = await previewDraft(c.var.bench, asked, search, signal).catch((error: unknown) => {
      throw signal.aborted ? new InputError('The reading was cancelled.') : error;
    });
    return c.json(preview);
  })
  .post('/', valid('json', draft), async (c) => c.json(await acceptDraft(c.var.bench, c.req.valid('json'))));
