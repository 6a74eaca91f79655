import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { InputError } from '#core/errors.ts';
import type { Service } from '../service/service.ts';
import { guard } from './guard.ts';

export interface LoopbackServer {
  /** With this launch's token. */
  address: string;
  close(): Promise<void>;
}

/** Serves on 127.0.0.1 only. Port 0 takes a free one. */
export async function serveOnLoopback(service: Service, port: number): Promise<LoopbackServer> {
  const token = randomBytes(24).toString('base64url');
  const server = createServer();
  const boundPort = (): number => (server.address() as AddressInfo).port;
  server.on(
    'request',
    getRequestListener(guard(service, token, boundPort), { overrideGlobalObjects: false }),
  );
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error: NodeJS.ErrnoException) => {
    throw new InputError(`Port ${port} cannot be used (${error.code}). Choose another with --port.`);
  });
  return {
    address: `http://127.0.0.1:${boundPort()}/?token=${token}`,
    close: async () => {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
