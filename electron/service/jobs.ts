import type { Progress, Watch } from './progress.ts';

/** A long piece of work, as the status bar shows it. */
export interface JobState extends Progress {
  /** One job at a time has this key: `run:3`. */
  key: string;
  title: string;
  run?: number;
  /** The simulation whose replications it fits. */
  simulation?: number;
}

interface Job {
  state: JobState;
  stopper: AbortController;
  ended: Promise<void>;
}

/** Jobs share the pool slice by slice, so a short run need not wait for a long one. More would only thrash. */
const mostAtOnce = 3;

export class Jobs {
  private readonly jobs = new Map<string, Job>();
  private readonly onChange: () => void;

  constructor(onChange: () => void) {
    this.onChange = onChange;
  }

  list(): JobState[] {
    return [...this.jobs.values()].map((job) => job.state);
  }

  /**
   * Queues `work`, unless a job with its key is already there. It is called even if it is stopped while
   * waiting, and it records its own failure where the user will see it.
   */
  start(
    identity: Pick<JobState, 'key' | 'title' | 'run' | 'simulation'>,
    work: (watch: Watch) => Promise<void>,
  ): void {
    if (this.jobs.has(identity.key)) return;
    const stopper = new AbortController();
    const report = (progress: Progress): void => {
      job.state = { ...identity, ...progress };
      this.onChange();
    };
    const ended = this.turn([...this.jobs.values()], stopper.signal)
      .then(() => work({ signal: stopper.signal, report }))
      .catch(() => undefined)
      .finally(() => {
        this.jobs.delete(identity.key);
        this.onChange();
      });
    const job: Job = { state: { ...identity, stage: 'Waiting' }, stopper, ended };
    this.jobs.set(identity.key, job);
    this.onChange();
  }

  /** Stops the jobs that match, all by default, and waits until they have ended. */
  async stop(matches: (job: JobState) => boolean = () => true): Promise<void> {
    const stopping = [...this.jobs.values()].filter((job) => matches(job.state));
    for (const job of stopping) job.stopper.abort();
    await Promise.all(stopping.map((job) => job.ended));
  }

  private turn(ahead: Job[], stopped: AbortSignal): Promise<void> {
    return new Promise((begin) => {
      let left = ahead.length;
      if (left < mostAtOnce) begin();
      for (const job of ahead) void job.ended.then(() => --left < mostAtOnce && begin());
      stopped.addEventListener('abort', () => begin());
    });
  }
}
