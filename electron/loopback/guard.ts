import { timingSafeEqual } from 'node:crypto';
import { Hono } from 'hono';
import { getCookie, setCookie } from 'hono/cookie';
import type { Service } from '../service/service.ts';

/**
 * Lets through only the window that was given this launch's address. Other users of the machine lack the
 * token; a web page is stopped by `Origin`, or by `Host` if it has pointed its own name at 127.0.0.1.
 */
export function guard(service: Service, token: string, port: () => number): Service {
  const matches = (given = ''): boolean =>
    Buffer.byteLength(given) === token.length && timingSafeEqual(Buffer.from(given), Buffer.from(token));

  return new Hono().all('*', async (c) => {
    const host = `127.0.0.1:${port()}`;
    const origin = c.req.header('Origin') ?? `http://${host}`;
    // Cookies do not tell ports apart, so a page on another local port counts as the same site.
    const site = c.req.header('Sec-Fetch-Site') ?? 'none';
    if (c.req.header('Host') !== host || origin !== `http://${host}`) return c.text('Forbidden.', 403);

    const cookie = `lagwise-${port()}`;
    const fromOwnPage = site === 'same-origin' || site === 'none';
    const given = [c.req.query('token'), c.req.header('Authorization')?.replace(/^Bearer /, '')];
    if (!given.some(matches) && !(fromOwnPage && matches(getCookie(c, cookie)))) {
      return c.text('Open Lagwise by the address that it printed, token included.', 401);
    }
    c.res = await service(c.req.raw);
    if (matches(c.req.query('token'))) setCookie(c, cookie, token, { httpOnly: true, sameSite: 'Strict' });
    return c.res;
  }).fetch;
}
