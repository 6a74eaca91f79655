import { Hono } from 'hono';
import { z } from 'zod';
import { itemKinds } from '#db/items.ts';
import { runExample } from '../use-cases/examples.ts';
import { deleteItem } from '../use-cases/items.ts';
import { overview } from '../use-cases/overview.ts';
import { itemName, valid, type Env } from './requests.ts';

const longestWait = 20_000;

const item = z.object({ kind: z.enum(itemKinds), id: z.coerce.number().int() });

export const workbenchRoutes = new Hono<Env>()
  /** With `after`, answers only once something has changed since that revision: the window's one feed of news. */
  .get('/overview', valid('query', z.object({ after: z.coerce.number().optional() })), async (c) => {
    await c.var.bench.changeSince(c.req.valid('query').after ?? -1, longestWait);
    return c.json(overview(c.var.bench));
  })
  .get('/families', async (c) => c.json(await c.var.bench.families()))
  .post('/examples/:id', async (c) => c.json(await runExample(c.var.bench, c.req.param('id'))))
  .post('/jobs/stop', valid('json', z.object({ key: z.string() })), async (c) => {
    await c.var.bench.jobs.stop((job) => job.key === c.req.valid('json').key);
    return c.json({});
  })
  .put(
    '/items/:kind/:id/name',
    valid('param', item.extend({ kind: item.shape.kind.exclude(['runs']) })),
    valid('json', z.object({ name: itemName })),
    (c) => {
      const { kind, id } = c.req.valid('param');
      c.var.bench.project.items.rename(kind, id, c.req.valid('json').name);
      return c.json({});
    },
  )
  .delete('/items/:kind/:id', valid('param', item), async (c) => {
    const { kind, id } = c.req.valid('param');
    await deleteItem(c.var.bench, kind, id);
    return c.json({});
  })
  .post('/items/:kind/:id/restore', valid('param', item), (c) => {
    const { kind, id } = c.req.valid('param');
    c.var.bench.project.items.setDeleted(kind, id, false);
    return c.json({});
  });
