import type { JobState } from '#electron/service/jobs.ts';
import type { FamilyEntry } from '#electron/service/tasks/catalogue.ts';
import type { Overview, ProjectOverview } from '#electron/service/use-cases/overview.ts';
import { same } from '#renderer/form/values.ts';
import { api, call, type Answer } from '#renderer/service.ts';
import { messageOf } from '#renderer/ui/toasts.svelte.ts';

/** A screen: one of a section's items or, without one, the section's own. */
export interface Place {
  section: string;
  item?: number;
}

/** However fast the news comes, the window takes it at most this often. */
const PAUSE_MS = 50;
const RETRY_MS = 1000;

/** What the service has told the window, and where in it the user is. */
class App {
  overview = $state.raw<Overview>();
  families = $state.raw<FamilyEntry[]>();
  /** Why the service cannot be reached, while it cannot. */
  lost = $state<string>();
  /** Undefined until the user goes somewhere in this project. */
  place = $state.raw<Place>();
  /** Whether every edit has reached the project file. */
  edits = $state<'saved' | 'saving' | 'failed'>('saved');

  readonly project: ProjectOverview | undefined = $derived(this.overview?.project ?? undefined);
  readonly jobs: JobState[] = $derived(this.overview?.jobs ?? []);

  /** Keeps up with the service for as long as the window is open. */
  async follow(): Promise<never> {
    for (;;) {
      try {
        await Promise.all([
          this.refresh(this.lost ? undefined : this.overview?.revision),
          this.loadFamilies(),
        ]);
        this.lost = undefined;
      } catch (error) {
        this.lost = messageOf(error);
      }
      await new Promise((resume) => setTimeout(resume, this.lost ? RETRY_MS : PAUSE_MS));
    }
  }

  /** Awaits a request that changes something, and the overview that shows the change. */
  async change<Body>(request: Promise<Answer<Body>>): Promise<Body> {
    const body = await call(request);
    await this.refresh();
    return body;
  }

  go(section: string, item?: number): void {
    this.place = { section, item };
  }

  private async loadFamilies(): Promise<void> {
    this.families ??= (await call(api.families.$get())) as FamilyEntry[];
  }

  /** With `after`, waits for a revision later than that. */
  async refresh(after?: number): Promise<void> {
    const query = after === undefined ? {} : { after: String(after) };
    const next = (await call(api.overview.$get({ query }))) as Overview;
    const known = this.overview;
    if (known && next.revision < known.revision) return;
    if (next.project?.path !== known?.project?.path) this.place = undefined;
    // News of progress leaves the project as it was, and so must not redraw what depends on it.
    this.overview = known && same(next.project, known.project) ? { ...next, project: known.project } : next;
  }
}

export const app = new App();
