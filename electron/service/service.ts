import { Hono } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { secureHeaders } from 'hono/secure-headers';
import { InputError } from '#core/errors.ts';
import { explainStorageError } from '#db/storage-errors.ts';
import { api, type Failure } from './routes/index.ts';
import type { Env } from './routes/requests.ts';
import { serveWindowFile } from './window-files.ts';
import type { Workbench } from './workbench.ts';

/** The whole application behind the window. Each host only carries requests to it. */
export type Service = (request: Request) => Response | Promise<Response>;

const ownOrigin = ["'self'"];

// The page may load and contact nothing but this service. Charts set styles inline, and are saved through blobs.
const contentSecurityPolicy = {
  defaultSrc: ["'none'"],
  scriptSrc: ownOrigin,
  connectSrc: ownOrigin,
  fontSrc: ownOrigin,
  styleSrc: [...ownOrigin, "'unsafe-inline'"],
  imgSrc: [...ownOrigin, 'data:', 'blob:'],
  baseUri: ["'none'"],
  formAction: ["'none'"],
  frameAncestors: ["'none'"],
};

/** Requests that carry a body but change nothing. */
const readOnlyPosts = /\/(page|check|preview|time|export)$/;

export function createService(bench: Workbench): Service {
  const app = new Hono<Env>()
    .use(secureHeaders({ contentSecurityPolicy, strictTransportSecurity: false }))
    .use(async (c, next) => {
      c.set('bench', bench);
      await next();
      c.header('Cache-Control', 'no-store');
      if (c.req.method !== 'GET' && !readOnlyPosts.test(c.req.path)) bench.changed();
    })
    .route('/api', api)
    .get('*', serveWindowFile)
    .notFound((c) => c.json<Failure>({ message: `There is nothing at ${c.req.path}.` }, 404))
    .onError((thrown, c) => {
      const error = explainStorageError(thrown);
      if (error instanceof InputError)
        return c.json<Failure>({ message: error.message, field: error.field }, 422);
      if (error instanceof HTTPException) return c.json<Failure>({ message: error.message }, error.status);
      console.error(error);
      return c.json<Failure>({ message: `Lagwise met a fault of its own: ${thrown.message}` }, 500);
    });
  return app.fetch;
}
