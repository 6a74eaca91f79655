import { request } from 'node:http';
import { afterAll, expect, test } from 'vitest';
import { serveOnLoopback } from '#electron/loopback/server.ts';

const server = await serveOnLoopback(() => new Response('inside'), 0);
const { port, searchParams } = new URL(server.address);
const token = searchParams.get('token');
const cookie = `lagwise-${port}=${token}`;
afterAll(() => server.close());

function get(path, headers = {}) {
  return new Promise((resolve, reject) => {
    request({ host: '127.0.0.1', port, path, headers }, (response) => resolve(response.resume()))
      .on('error', reject)
      .end();
  });
}

test('the printed address lets the window in and hands it a cookie', async () => {
  const response = await get(`/?token=${token}`);
  expect(response.statusCode).toBe(200);
  expect(response.headers['set-cookie'][0]).toMatch(new RegExp(`^${cookie}.*HttpOnly.*Strict`));
});

test.each([
  ['the cookie', { Cookie: cookie, 'Sec-Fetch-Site': 'same-origin' }, 200],
  ['a bearer token', { Authorization: `Bearer ${token}` }, 200],
  ['no token', {}, 401],
  ['a wrong token', { Authorization: `Bearer ${'x'.repeat(token.length)}` }, 401],
  ['the cookie from a page on another port', { Cookie: cookie, 'Sec-Fetch-Site': 'same-site' }, 401],
  ['a foreign Host', { Cookie: cookie, Host: `example.invalid:${port}` }, 403],
  ['a foreign Origin', { Cookie: cookie, Origin: 'http://example.invalid' }, 403],
])('a request with %s', async (_, headers, status) => {
  expect((await get('/api/overview', headers)).statusCode).toBe(status);
});

test('a port in use is refused by number', async () => {
  await expect(serveOnLoopback(() => new Response(), Number(port))).rejects.toThrow(`Port ${port}`);
});
