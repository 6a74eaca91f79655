import { hc } from 'hono/client';
import { InputError } from '#core/errors.ts';
import type { Api, Failure } from '#electron/service/routes/index.ts';
import type { Refusal } from './form/context.ts';

/** In characters. A browser lets only small requests outlive their page. */
const LONGEST_LASTING = 20_000;

/** An edit (a PUT) that is on its way when a browser's window closes still arrives. */
function send(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
  const isSmallEdit = init?.method === 'PUT' && String(init.body).length < LONGEST_LASTING;
  return fetch(input, { ...init, keepalive: isSmallEdit && location.protocol === 'http:' });
}

/** The service's routes, typed. Pass a request to `call`, or to `app.change` if it changes the project. */
export const api = hc<Api>('/api', { fetch: send });

export interface Answer<Body> {
  ok: boolean;
  status: number;
  json(): Promise<Body>;
}

const REFUSED = 422;

/** The answer if it is a success. Bad input is thrown as an `InputError`. */
export async function succeeded<Given extends Answer<unknown>>(request: Promise<Given>): Promise<Given> {
  const answer = await request.catch(() => {
    throw new Error('Lagwise is not answering. If it was closed, start it again.');
  });
  if (answer.ok) return answer;
  const unexplained = { message: `Lagwise refused the request (${answer.status}). Start it again.` };
  const { message, field } = (await answer.json().catch(() => unexplained)) as Failure;
  throw answer.status === REFUSED ? new InputError(message, field) : new Error(message);
}

export async function call<Body>(request: Promise<Answer<Body>>): Promise<Body> {
  return (await succeeded(request)).json();
}

export type Checked<Body> =
  { accepted: Body; refusal?: undefined } | { accepted?: undefined; refusal: Refusal };

/** For a request that only checks something, to which a refusal is an answer like any other. */
export async function check<Body>(request: Promise<Answer<Body>>): Promise<Checked<Body>> {
  try {
    return { accepted: await call(request) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { refusal: { message: error.message, field: error.field } };
  }
}

/** The arguments of a route with an `:id`. */
export function byId(id: number | string): { param: { id: string } } {
  return { param: { id: String(id) } };
}
