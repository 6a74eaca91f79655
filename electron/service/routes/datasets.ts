import { Hono } from 'hono';
import { z } from 'zod';
import { storedData } from '../data-ref.ts';
import { addDataset, addDraws, outlineDataset } from '../use-cases/datasets.ts';
import { idParam, pageRequest, readUploads, uploads, valid, type Env } from './requests.ts';

const upload = valid('form', z.object({ files: uploads }));

export const datasetRoutes = new Hono<Env>()
  .post('/', upload, async (c) =>
    c.json(await addDataset(c.var.bench, await readUploads(c.req.valid('form').files), {})),
  )
  .get('/:id/outline', idParam, async (c) =>
    c.json(await outlineDataset(c.var.bench, c.req.valid('param').id)),
  );

/** Another sampler's draws are a data set of kind `draws`, with the pages `diagnostics` and `parameter`. */
export const drawsRoutes = new Hono<Env>()
  .post('/', upload, async (c) =>
    c.json(await addDraws(c.var.bench, await readUploads(c.req.valid('form').files))),
  )
  .post('/:id/page', idParam, valid('json', pageRequest), async (c) => {
    const { project, foreground } = c.var.bench;
    const data = storedData(project, project.datasets.get(c.req.valid('param').id).version);
    return c.json(await foreground.run('buildDrawsPage', { data, ...c.req.valid('json') }));
  });
