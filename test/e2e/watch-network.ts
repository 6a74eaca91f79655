// Loaded into the service and each of its workers. It notes in NETWORK_LOG whatever could leave the process.
import { subscribe } from 'node:diagnostics_channel';
import { appendFileSync } from 'node:fs';

for (const channel of ['net.client.socket', 'udp.socket', 'undici:request:create', 'child_process'])
  subscribe(channel, () => appendFileSync(process.env.NETWORK_LOG!, `The service used ${channel}.\n`));
