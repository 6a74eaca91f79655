import { readFile } from 'node:fs/promises';
import { join, sep } from 'node:path';
import type { Context } from 'hono';
import { getMimeType } from 'hono/utils/mime';
import { shippedFile } from './shipped.ts';

/** Serves the built window, and nothing outside its folder. */
export async function serveWindowFile(c: Context): Promise<Response> {
  const root = shippedFile('renderer');
  const path = join(root, c.req.path === '/' ? 'index.html' : c.req.path);
  const bytes = path.startsWith(root + sep) ? await readFile(path).catch(() => undefined) : undefined;
  if (!bytes) return c.notFound();
  return c.body(bytes, 200, { 'Content-Type': getMimeType(path) ?? 'application/octet-stream' });
}
