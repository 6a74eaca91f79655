import { EventEmitter, once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { InputError } from '#core/errors.ts';
import type { Project } from '#db/project.ts';
import type { Host } from './host.ts';
import { Jobs } from './jobs.ts';
import { Pool } from './pool.ts';
import { recentProjects, rememberProject } from './recent-projects.ts';
import type { FamilyEntry } from './tasks/catalogue.ts';

const firstScreenMilliseconds = 400;

/** What the window works on: the open project, the threads and the jobs. */
export class Workbench {
  readonly host: Host;
  /** For whatever the user is waiting on, so that it never queues behind a long run. */
  readonly foreground = new Pool(2, 1);
  /** For jobs. */
  readonly background = new Pool();
  readonly jobs = new Jobs(() => this.changed());
  /** Rises with every change that the window should hear of. */
  revision = 0;
  recent: string[];
  openProject: Project | undefined;
  /** A page waits for the worker that is reading its run: another would have to start, and read it too. */
  readingAhead: Promise<unknown> | undefined;
  private readonly events = new EventEmitter().setMaxListeners(0);
  private catalogue: Promise<FamilyEntry[]> | undefined;

  constructor(host: Host) {
    this.host = host;
    this.recent = recentProjects(host.settingsFolder);
    // The other threads would slow the first screen, which waits for the families. Whoever asks hears of a failure.
    this.families()
      .then(() => setTimeout(firstScreenMilliseconds, undefined, { ref: false }))
      .then(() => this.background.start())
      .catch(() => undefined);
  }

  get project(): Project {
    if (!this.openProject) throw new InputError('No project is open.');
    return this.openProject;
  }

  families(): Promise<FamilyEntry[]> {
    return (this.catalogue ??= this.foreground.run('listFamilies', null));
  }

  /** Closes the open project, stopping its jobs, and takes up `next`. */
  async switchTo(next: Project | undefined): Promise<void> {
    // A job may begin while others stop. With none, the switch is made before any other request is heard.
    while (this.jobs.list().length > 0) await this.jobs.stop();
    const previous = this.openProject;
    this.openProject = next;
    if (next) rememberProject(this.host.settingsFolder, next.ref.path);
    this.recent = recentProjects(this.host.settingsFolder);
    this.host.projectChanged?.(next?.ref.path ?? null);
    this.changed();
    previous?.close();
  }

  changed(): void {
    this.revision++;
    this.events.emit('change');
  }

  /** Waits until something has changed since `revision`, but no longer than `milliseconds`. */
  async changeSince(revision: number, milliseconds: number): Promise<void> {
    if (revision !== this.revision) return;
    await once(this.events, 'change', { signal: AbortSignal.timeout(milliseconds) }).catch(() => undefined);
  }

  async close(): Promise<void> {
    try {
      await this.switchTo(undefined);
    } finally {
      await Promise.all([this.foreground.close(), this.background.close()]);
    }
  }
}
