import { serveOnLoopback } from '#electron/loopback/server.ts';
import { hostFolders } from '#electron/service/host.ts';
import { createService } from '#electron/service/service.ts';
import { openProject } from '#electron/service/use-cases/projects.ts';
import { Workbench } from '#electron/service/workbench.ts';
import { onInterrupt } from '../running.ts';

/** Serves until Ctrl+C, or until `onServing` calls what it is given. Runs under way are stopped, ready to resume. */
export async function serveUntilEnded(
  project: string | undefined,
  port: number,
  onServing?: (address: string, end: () => void) => void,
): Promise<void> {
  const bench = new Workbench(hostFolders());
  try {
    if (project !== undefined) await openProject(bench, project, true);
    const server = await serveOnLoopback(createService(bench), port);
    await new Promise<void>((end) => {
      onInterrupt(end);
      console.log(server.address);
      console.error('Lagwise is serving at the address above. Press Ctrl+C to quit.');
      onServing?.(server.address, end);
    });
    await server.close();
  } finally {
    await bench.close();
  }
}

export function serve(project: string | undefined, { port = 0 }: { port?: number }): Promise<void> {
  return serveUntilEnded(project, port);
}
