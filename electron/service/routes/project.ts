import { resolve } from 'node:path';
import { Hono } from 'hono';
import { z } from 'zod';
import { newProject, openProject, saveProjectAs } from '../use-cases/projects.ts';
import { itemName, valid, type Env } from './requests.ts';

/** Without a path, the host's dialog asks for one. A relative path starts from the projects folder. */
const place = valid('json', z.object({ path: z.string().min(1).optional() }));

export const projectRoutes = new Hono<Env>()
  .post('/new', valid('json', z.object({ name: itemName })), async (c) => {
    await newProject(c.var.bench, c.req.valid('json').name);
    return c.json({});
  })
  .post('/open', place, async (c) => {
    const { bench } = c.var;
    const path = c.req.valid('json').path ?? (await bench.host.dialogs?.chooseProject());
    if (path) await openProject(bench, resolve(bench.host.projectsFolder, path));
    return c.json({ cancelled: !path });
  })
  .post('/save-as', place, async (c) => {
    const { bench } = c.var;
    const typed = c.req.valid('json').path;
    const path = typed ?? (await bench.host.dialogs?.chooseNewProject(bench.project.ref.path));
    if (path) await saveProjectAs(bench, path, typed === undefined);
    return c.json({ cancelled: !path });
  })
  .post('/close', async (c) => {
    await c.var.bench.switchTo(undefined);
    return c.json({});
  });
