import { totalIterations, type Checkpoint, type Slice } from '#core/mcmc/runner.ts';
import { countFrom } from '#core/results/quantities.ts';
import type { Project } from '#db/project.ts';
import { explainStorageError, isRefusal } from '#db/storage-errors.ts';
import { storeFrontPage } from './front-page.ts';
import { LiveTraces } from './live-traces.ts';
import { together, type Pool } from './pool.ts';
import { measureProgress, type Watch } from './progress.ts';
import { returnRoom, takeRoom } from './rooms.ts';
import type { AnalysisLayout, RunLayout } from './tasks/runs.ts';
import type { RunRef } from './tasks/stored-run.ts';

/** Short enough for Stop to feel immediate and for chains to share the threads; long enough to cost nothing. */
const sliceSeconds = 0.35;

/** After Stop, a slice has so long to end and be kept. One iteration of a very large model may take far longer. */
const graceSeconds = 3;

function afterGrace(stopped: AbortSignal): AbortSignal {
  const overdue = new AbortController();
  stopped.addEventListener('abort', () => setTimeout(() => overdue.abort(), 1000 * graceSeconds).unref());
  return overdue.signal;
}

export function runRef(project: Project, id: number): RunRef {
  return { project: project.ref, id, revision: project.runs.get(id).revision };
}

/**
 * Takes a run from wherever it stands to its end, storing each stage as it finishes. Starting, resuming,
 * running longer and adding an analysis are all this one thing. The run's status says how it went; a failure
 * is also thrown.
 */
export async function completeRun(project: Project, pool: Pool, id: number, watch: Watch): Promise<void> {
  const started = performance.now();
  try {
    watch.signal.throwIfAborted();
    project.runs.setStatus(id, 'running');
    await new Pipeline(project, pool, id, watch).complete();
    project.runs.setStatus(id, 'done');
  } catch (thrown) {
    if (watch.signal.aborted) return project.runs.breakOff(id, 'stopped');
    const error = explainStorageError(thrown);
    project.runs.breakOff(id, 'failed', error instanceof Error ? error.message : String(error));
    throw error;
  } finally {
    project.runs.addSeconds(id, { total: (performance.now() - started) / 1000 });
  }
}

class Pipeline {
  private readonly project: Project;
  private readonly pool: Pool;
  private readonly id: number;
  private readonly watch: Watch;

  constructor(project: Project, pool: Pool, id: number, watch: Watch) {
    this.project = project;
    this.pool = pool;
    this.id = id;
    this.watch = watch;
  }

  async complete(): Promise<void> {
    let layout = await this.pool.run('layOutRun', this.run, afterGrace(this.watch.signal));
    if (!this.project.runs.hasStage(this.id, 'results')) {
      const clock = { started: performance.now(), lastDraw: 0 };
      try {
        if (!this.project.runs.hasStage(this.id, 'estimate')) {
          if (layout.search) layout = await this.search(layout.search);
          await this.estimate();
        }
        await this.sample(layout, () => (clock.lastDraw = performance.now()));
      } finally {
        const ended = clock.lastDraw || performance.now();
        this.project.runs.addSeconds(this.id, { sampling: (ended - clock.started) / 1000 });
      }
      await this.summarise(layout);
    }
    for (const analysis of layout.analyses) await this.analyse(analysis);
    if (!this.project.isScratch) await this.prepareFrontPage();
  }

  private get run(): RunRef {
    return runRef(this.project, this.id);
  }

  private isTried(name: string): boolean {
    return this.project.analyses.list(this.id).some((tried) => tried.name === name);
  }

  /** The run goes on with the winner's spec. */
  private async search(search: AnalysisLayout): Promise<RunLayout> {
    const { name } = search;
    if (!this.isTried(name))
      this.project.analyses.save(this.id, name, { findings: await this.study(search) });
    const { asked } = this.project.runs.get(this.id);
    const winner = await this.pool.run('resolveRun', { run: this.run, analyses: asked.analyses });
    this.project.runs.setSpecs(this.id, asked, winner);
    return this.pool.run('layOutRun', this.run);
  }

  private async estimate(): Promise<void> {
    this.watch.report({ stage: 'Estimating' });
    this.project.runs.saveEstimate(this.id, await this.pool.run('estimateRun', this.run, this.watch.signal));
  }

  private async sample({ settings, watched }: RunLayout, onDraws: () => void): Promise<void> {
    const { run, watch } = this;
    const { chains } = this.project;
    const end = totalIterations(settings);
    const reached = countFrom(0, settings.chains - 1).map((chain) => chains.checkpoint(this.id, chain));
    const done = (): number => reached.reduce((sum, checkpoint) => sum + (checkpoint?.iteration ?? 0), 0);
    const progress = measureProgress('Sampling', end * settings.chains, done());
    const traces = new LiveTraces(watched, settings.chains);
    const overdue = afterGrace(watch.signal);
    if (settings.chains > 0) watch.report(progress(done()));

    await together(settings.chains, async (chain, failed) => {
      const sliceFrom = async (from?: Checkpoint): Promise<Slice & { room: SharedArrayBuffer }> => {
        const room = takeRoom();
        const input = { run, chain, from, seconds: sliceSeconds, room };
        return { ...(await this.pool.run('advanceRun', input, overdue)), room };
      };
      const advance = (from?: Checkpoint): ReturnType<typeof sliceFrom> | undefined =>
        (from?.iteration ?? 0) >= end || failed.aborted || watch.signal.aborted ? undefined : sliceFrom(from);
      for (let pending = advance(reached[chain]); pending;) {
        const slice = await pending;
        onDraws();
        // The worker goes on while this slice is written. If the writing fails, nobody awaits it.
        pending = advance(slice.checkpoint);
        pending?.catch(() => undefined);
        chains.append(this.id, chain, slice);
        reached[chain] = slice.checkpoint;
        traces.add(slice.tiles);
        returnRoom(slice.room);
        watch.report({ ...progress(done()), traces: traces.view() });
      }
    });
    watch.signal.throwIfAborted();
  }

  private async summarise({ ranges }: RunLayout): Promise<void> {
    const { run, watch } = this;
    const progress = measureProgress('Summarising', ranges.length + 1);
    let done = 0;
    watch.report(progress(done));
    const parts = await this.pool.each(ranges, async (range) => {
      watch.signal.throwIfAborted();
      const part = await this.pool.run('summariseRange', { run, range });
      watch.report(progress(++done));
      return part;
    });
    const { results, convergence } = await this.pool.run('summariseRun', { run, parts }, watch.signal);
    this.project.runs.saveResults(this.id, results, convergence);
  }

  /** An analysis that is refused only now, such as one whose restrictions no draw meets, does not fail the run. */
  private async analyse(analysis: AnalysisLayout): Promise<void> {
    const { name, title, isStudy } = analysis;
    if (this.isTried(name)) return;
    this.watch.report({ stage: title });
    let outcome: { findings: Uint8Array } | { failure: string };
    try {
      const working = isStudy
        ? this.study(analysis)
        : this.pool.run('analyseRun', { run: this.run, name }, this.watch.signal);
      outcome = { findings: await working };
    } catch (error) {
      if (!isRefusal(error)) throw error;
      outcome = { failure: error.message };
    }
    this.project.analyses.save(this.id, name, outcome);
  }

  /** A page that cannot be built does not fail the run: it says why when it is asked for. */
  private async prepareFrontPage(): Promise<void> {
    const page = await this.pool.run('buildFrontPage', this.run).catch(() => undefined);
    if (page) storeFrontPage(this.project, this.id, page);
  }

  private async study({ name, title }: AnalysisLayout): Promise<Uint8Array> {
    const { run, watch } = this;
    const trials = await this.pool.run('listTrials', { run, name });
    const finished = this.project.analyses.trials(this.id, name);
    const progress = measureProgress(title, trials.length, finished.size);
    watch.report(progress(finished.size));
    const outcomes = await this.pool.each([...trials.entries()], async ([index, trial]) => {
      const stored = finished.get(index);
      if (stored) return stored;
      const outcome = await this.pool.run('runTrial', { run, name, trial, index }, watch.signal);
      this.project.analyses.saveTrial(this.id, name, index, outcome);
      watch.report(progress(finished.set(index, outcome).size));
      return outcome;
    });
    return this.pool.run('combineTrials', { run, name, trials, outcomes }, watch.signal);
  }
}
