import { Hono } from 'hono';
import { z } from 'zod';
import { formats, reportFormats, viewFormats, WARNINGS_HEADER, type Format } from '#core/report/formats.ts';
import { itemsSchema, sourceSchema, viewSchema } from '#core/report/items.ts';
import type { Rendered } from '#core/report/render.ts';
import { addDefaultReport, addReport, exportDefaultReport, streamDraws } from '../use-cases/reports.ts';
import { idParam, itemName, valid, type Env } from './requests.ts';

/** Headers must stay short. */
const MOST_WARNINGS = 3;

const items = z.object({ items: itemsSchema });
const inFormat = z.object({ format: z.enum(reportFormats) });
const ofRun = valid('json', z.object({ run: z.int() }));

export function file(body: Uint8Array | ReadableStream, format: Format, warnings: string[] = []): Response {
  const told = warnings.slice(0, MOST_WARNINGS).map((warning) => warning.slice(0, 300));
  const headers = {
    'Content-Type': formats[format].mediaType,
    'Content-Disposition': 'attachment',
    [WARNINGS_HEADER]: encodeURIComponent(JSON.stringify(told)),
  };
  return new Response(body as BodyInit, { headers });
}

function rendered({ bytes, warnings }: Rendered, format: Format): Response {
  return file(bytes, format, warnings);
}

export const reportRoutes = new Hono<Env>()
  .post('/', valid('json', items.extend({ name: itemName })), (c) => {
    const { name, items } = c.req.valid('json');
    return c.json(addReport(c.var.bench.project, name, items));
  })
  .post('/default', ofRun, async (c) => c.json(await addDefaultReport(c.var.bench, c.req.valid('json').run)))
  .post('/default/export', valid('json', inFormat.extend({ run: z.int() })), async (c) => {
    const { run, format } = c.req.valid('json');
    return rendered(await exportDefaultReport(c.var.bench, run, format), format);
  })
  .post('/preview', valid('json', z.object({ sources: z.array(sourceSchema) })), async (c) => {
    const { project, foreground } = c.var.bench;
    return c.json(await foreground.run('findViews', { project: project.ref, ...c.req.valid('json') }));
  })
  .post(
    '/view/export',
    valid('json', z.object({ view: viewSchema, format: z.enum(viewFormats) })),
    async (c) => {
      const asked = c.req.valid('json');
      return rendered(await c.var.bench.foreground.run('exportView', asked), asked.format);
    },
  )
  .post('/draws/export', ofRun, async (c) =>
    file(await streamDraws(c.var.bench, c.req.valid('json').run), 'csv'),
  )
  .get('/:id', idParam, (c) => c.json(c.var.bench.project.reports.get(c.req.valid('param').id)))
  .put('/:id/items', idParam, valid('json', items), (c) => {
    c.var.bench.project.reports.setItems(c.req.valid('param').id, c.req.valid('json').items);
    return c.json({});
  })
  .post('/:id/export', idParam, valid('json', inFormat), async (c) => {
    const { project, foreground } = c.var.bench;
    const { name: title, items } = project.reports.get(c.req.valid('param').id);
    const { format } = c.req.valid('json');
    return rendered(
      await foreground.run('exportReport', { project: project.ref, title, items, format }),
      format,
    );
  });
