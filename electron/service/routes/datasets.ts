import { Hono } from 'hono';
import { z } from 'zod';
import { storedData } from '../data-ref.ts';
import { addDataset, addDraws, outlineDataset } from '../use-cases/datasets.ts';
import { changesOf, currentData, rerunModels } from '../use-cases/versions.ts';
import { idParam, pageRequest, readUploads, uploads, valid, type Env } from './requests.ts';

const upload = valid('form', z.object({ files: uploads }));

export const datasetRoutes = new Hono<Env>()
  .post('/', upload, async (c) =>
    c.json(await addDataset(c.var.bench, await readUploads(c.req.valid('form').files), {})),
  )
  .get('/:id/outline', idParam, async (c) =>
    c.json(await outlineDataset(c.var.bench, c.req.valid('param').id)),
  )
  .post('/:id/page', idParam, valid('json', pageRequest), async (c) => {
    const data = currentData(c.var.bench.project, c.req.valid('param').id);
    return c.json(await c.var.bench.foreground.run('buildDataPage', { ...data, ...c.req.valid('json') }));
  })
  .post('/:id/export', idParam, async (c) =>
    c.body(
      await c.var.bench.foreground.run(
        'exportData',
        currentData(c.var.bench.project, c.req.valid('param').id),
      ),
      200,
      {
        'Content-Type': 'text/csv; charset=utf-8',
      },
    ),
  )
  .get('/:id/versions', idParam, (c) =>
    c.json(c.var.bench.project.datasets.versions(c.req.valid('param').id)),
  )
  /** What a version changed in the one before it. */
  .get('/versions/:id/changes', idParam, async (c) =>
    c.json(await changesOf(c.var.bench, c.req.valid('param').id)),
  )
  .post('/:id/rerun', idParam, valid('json', z.object({ extendSamples: z.boolean() })), async (c) =>
    c.json(await rerunModels(c.var.bench, c.req.valid('param').id, c.req.valid('json').extendSamples)),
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
