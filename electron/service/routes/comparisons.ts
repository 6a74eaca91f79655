import { Hono } from 'hono';
import { z } from 'zod';
import { choicesSchema } from '#core/report/items.ts';
import { runRef } from '../pipeline.ts';
import { addBacktests, recordCommonSample } from '../use-cases/comparisons.ts';
import { resumeRun } from '../use-cases/runs.ts';
import { valid, type Env } from './requests.ts';

const MOST_RUNS = 200;

const ofRuns = z.object({
  runs: z
    .array(z.int())
    .min(1)
    .max(MOST_RUNS)
    .transform((ids) => [...new Set(ids)]),
});

export const comparisonRoutes = new Hono<Env>()
  .post('/page', valid('json', ofRuns.extend({ choices: choicesSchema.default({}) })), async (c) => {
    const { project, foreground } = c.var.bench;
    const { runs, choices } = c.req.valid('json');
    return c.json(
      await foreground.run('buildComparison', { runs: runs.map((id) => runRef(project, id)), choices }),
    );
  })
  .post('/refit', valid('json', ofRuns), async (c) => {
    const { bench } = c.var;
    const runs = await recordCommonSample(bench.project, bench.foreground, c.req.valid('json').runs);
    for (const id of runs) resumeRun(bench, id);
    return c.json({ runs });
  })
  .post('/backtest', valid('json', ofRuns), async (c) => {
    await addBacktests(c.var.bench, c.req.valid('json').runs);
    return c.json({});
  });
