import { Hono } from 'hono';
import { z } from 'zod';
import { runRef } from '../pipeline.ts';
import { runPage, runTabs } from '../use-cases/pages.ts';
import { extendRun, resumeRun, setAnalyses } from '../use-cases/runs.ts';
import { idParam, pageRequest, rawSpec, valid, type Env } from './requests.ts';

const analyses = valid('json', z.object({ analyses: z.array(rawSpec) }));

export const runRoutes = new Hono<Env>()
  .get('/:id', idParam, (c) => c.json(c.var.bench.project.runs.get(c.req.valid('param').id)))
  .get('/:id/pages', idParam, async (c) => c.json(await runTabs(c.var.bench, c.req.valid('param').id)))
  .post('/:id/page', idParam, valid('json', pageRequest), async (c) => {
    const { page, choices } = c.req.valid('json');
    return c.json(await runPage(c.var.bench, c.req.valid('param').id, page, choices));
  })
  .post('/:id/resume', idParam, (c) => {
    resumeRun(c.var.bench, c.req.valid('param').id);
    return c.json({});
  })
  .post('/:id/extend', idParam, valid('json', z.object({ factor: z.number().gt(1) })), async (c) => {
    await extendRun(c.var.bench, c.req.valid('param').id, c.req.valid('json').factor);
    return c.json({});
  })
  .post('/:id/analyses/check', idParam, analyses, async (c) => {
    const { project, foreground } = c.var.bench;
    await foreground.run('resolveRun', {
      run: runRef(project, c.req.valid('param').id),
      ...c.req.valid('json'),
    });
    return c.json({});
  })
  .put('/:id/analyses', idParam, analyses, async (c) => {
    await setAnalyses(c.var.bench, c.req.valid('param').id, c.req.valid('json').analyses);
    return c.json({});
  });
