import { Hono } from 'hono';
import { z } from 'zod';
import { InputError } from '#core/errors.ts';
import { dataFormats } from '#core/report/formats.ts';
import { seeded } from '#core/simulation/fields.ts';
import { limits } from '#core/spec/limits.ts';
import { addFromRun, addSimulation, inputOf, saveAsData, startRecovery } from '../use-cases/simulations.ts';
import { draft } from './models.ts';
import { file } from './reports.ts';
import { idParam, itemName, pageRequest, valid, type Env } from './requests.ts';

const study = z.object({ replications: z.int().min(1).max(limits.replications) });

export const simulationRoutes = new Hono<Env>()
  .post('/', valid('json', draft.extend({ name: itemName })), (c) => {
    const { name, ...simulation } = c.req.valid('json');
    return c.json(addSimulation(c.var.bench.project, name, simulation));
  })
  .post('/from-run', valid('json', z.object({ run: z.int() })), async (c) =>
    c.json(await addFromRun(c.var.bench, c.req.valid('json').run)),
  )
  .post('/grids/preview', valid('json', draft.pick({ spec: true })), async (c) =>
    c.json(await c.var.bench.foreground.run('nameGrids', c.req.valid('json').spec)),
  )
  /** Dropping the request ends the simulation. */
  .post('/preview', valid('json', draft.extend(pageRequest.shape)), async (c) => {
    const { project, foreground } = c.var.bench;
    const { page, choices, ...simulation } = c.req.valid('json');
    const { signal } = c.req.raw;
    const preview = await foreground
      .run('previewSimulation', { ...inputOf(project, simulation), page, choices }, signal)
      .catch((error: unknown) => {
        throw signal.aborted ? new InputError('The simulation was cancelled.') : error;
      });
    return c.json(preview);
  })
  .put('/:id', idParam, valid('json', draft), (c) => {
    const { simulations } = c.var.bench.project;
    const { dataset, spec } = c.req.valid('json');
    simulations.update({ ...simulations.get(c.req.valid('param').id), dataset, spec: seeded(spec) });
    return c.json({});
  })
  .post('/:id/data', idParam, async (c) => c.json(await saveAsData(c.var.bench, c.req.valid('param').id)))
  .post('/:id/export', idParam, valid('json', z.object({ format: z.enum(dataFormats) })), async (c) => {
    const { project, foreground } = c.var.bench;
    const { format } = c.req.valid('json');
    const input = inputOf(project, project.simulations.get(c.req.valid('param').id));
    return file(await foreground.run('exportSimulation', { ...input, format }), format);
  })
  .post('/:id/recovery', idParam, valid('json', study), async (c) => {
    await startRecovery(c.var.bench, c.req.valid('param').id, c.req.valid('json').replications);
    return c.json({});
  })
  .post('/:id/recovery/page', idParam, valid('json', pageRequest.pick({ choices: true })), async (c) => {
    const { project, foreground } = c.var.bench;
    const asked = { project: project.ref, ...c.req.valid('param'), ...c.req.valid('json') };
    return c.json(await foreground.run('buildRecoveryPage', asked));
  });
