import { Hono } from 'hono';
import { z } from 'zod';
import { previewScenario } from '../use-cases/scenarios.ts';
import { rawSpec, valid, type Env } from './requests.ts';

const preview = valid('json', z.object({ run: z.int(), entry: rawSpec, quick: z.boolean() }));

export const scenarioRoutes = new Hono<Env>().post('/preview', preview, async (c) => {
  const { run, entry, quick } = c.req.valid('json');
  return c.json(await previewScenario(c.var.bench, run, entry, quick));
});
