import { Hono } from 'hono';
import { z } from 'zod';
import { choicesSchema } from '#core/report/items.ts';
import { addModel, checkDraft, previewDraft, timeDraft } from '../use-cases/models.ts';
import { startRun } from '../use-cases/runs.ts';
import { idParam, itemName, rawSpec, valid, type Env } from './requests.ts';

export const draft = z.object({ dataset: z.int().nullable(), spec: rawSpec });

export const modelRoutes = new Hono<Env>()
  .post('/', valid('json', draft.extend({ name: itemName })), (c) => {
    const { name, ...model } = c.req.valid('json');
    return c.json(addModel(c.var.bench.project, name, model));
  })
  .post('/check', valid('json', draft), async (c) =>
    c.json(await checkDraft(c.var.bench, c.req.valid('json'))),
  )
  .post('/preview', valid('json', draft.extend({ choices: choicesSchema })), async (c) => {
    const { choices, ...model } = c.req.valid('json');
    return c.json(await previewDraft(c.var.bench, model, choices));
  })
  .post('/time', valid('json', draft), async (c) =>
    c.json({ seconds: await timeDraft(c.var.bench, c.req.valid('json')) }),
  )
  /** A draft is saved even if it would be refused: the user is still typing. */
  .put('/:id', idParam, valid('json', draft), (c) => {
    const { models } = c.var.bench.project;
    models.update({ ...models.get(c.req.valid('param').id), ...c.req.valid('json') });
    return c.json({});
  })
  .post('/:id/run', idParam, async (c) =>
    c.json({ run: await startRun(c.var.bench, c.req.valid('param').id) }),
  );
