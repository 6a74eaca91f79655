import type { RunContents, StoredAnalysis } from '#core/engine/contents.ts';
import type { TableFor } from '#core/engine/fit.ts';
import { extendPlan, planRun, type Plan } from '#core/engine/plan.ts';
import type { Requested } from '#core/engine/requests.ts';
import { assembleFit } from '#core/engine/stages.ts';
import { InputError } from '#core/errors.ts';
import { stateOf } from '#core/mcmc/runner.ts';
import { TiledDraws } from '#core/mcmc/tiled-draws.ts';
import type { TileStore } from '#core/mcmc/tiles.ts';
import type { Fit, Summarised } from '#core/models/family.ts';
import { decode } from '#core/plain-data.ts';
import { countFrom, type Findings } from '#core/results/quantities.ts';
import type { FitResults } from '#core/results/results.ts';
import type { Project, ProjectRef } from '#db/project.ts';
import type { Run } from '#db/runs.ts';
import { storedData, type DataRef } from '../data-ref.ts';
import { once, Recent } from './cache.ts';
import { projectAt } from './projects.ts';
import { loadData } from './tables.ts';

/** How a task is told of a run. A worker keeps what it has read of one revision. */
export interface RunRef {
  project: ProjectRef;
  id: number;
  revision: number;
}

const opened = new Recent<StoredRun>(3);

export function openRun(ref: RunRef): StoredRun {
  return opened.get(ref, () => new StoredRun(ref));
}

/** A run as a worker sees it. Each part is read from the project when it is first needed. */
export class StoredRun {
  readonly record: Run;
  private readonly ref: RunRef;
  private readonly data: DataRef;

  constructor(ref: RunRef) {
    this.ref = ref;
    this.record = this.project.runs.get(ref.id);
    this.data = { ...storedData(this.project, this.record.version), project: ref.project };
  }

  readonly tableFor: TableFor = (spec) => loadData(this.data, spec).table;

  readonly dataWarnings = once((): string[] => loadData(this.data, this.record.spec).warnings);

  readonly plan = once((): Plan => {
    const { spec, draws } = this.record;
    return extendPlan(planRun(spec, this.tableFor(spec)), draws);
  });

  /** From the spec as it was asked: once the search is over, `record.spec` is its winner's. */
  readonly search = once((): Plan['search'] => {
    const { asked } = this.record;
    const kind = this.plan().model.search?.kind;
    return kind && asked[kind] !== undefined ? planRun(asked, this.tableFor(asked)).search : undefined;
  });

  readonly estimate = once((): unknown => decode(this.project.runs.stage(this.ref.id, 'estimate')));

  readonly fit = once((): Fit => {
    const { blocks, settings } = this.plan();
    const { id } = this.ref;
    const store: TileStore = {
      down: (...place) => this.project.chains.tiles(id).down(...place),
      across: (...place) => this.project.chains.tiles(id).across(...place),
    };
    const states = countFrom(0, settings.chains - 1).map((chain) => {
      const checkpoint = this.project.chains.checkpoint(id, chain);
      if (!checkpoint)
        throw new InputError(`Chain ${chain + 1} of run ${id} is missing. Run the model again.`);
      return stateOf(checkpoint);
    });
    return assembleFit(
      this.plan(),
      this.estimate(),
      new TiledDraws(store, blocks, settings.chains, settings.draws),
      states,
    );
  });

  readonly summarised = once((): Summarised => {
    const results = decode<FitResults>(this.project.runs.stage(this.ref.id, 'results'));
    return { ...this.fit(), results };
  });

  /** The search, if there is one, and the analyses. */
  requests(): Requested[] {
    const search = this.search();
    return [...(search ? [search] : []), ...this.plan().analyses];
  }

  request(name: string): Requested {
    const requested = this.requests().find(({ request }) => request.name === name);
    if (!requested) throw new InputError(`Run ${this.ref.id} has no analysis named ${name}.`);
    return requested;
  }

  findings(name: string): Findings {
    const stored = this.project.analyses.findings(this.ref.id, name);
    if (!stored) throw new InputError(`The analysis ${name} has not been run.`);
    return decode(stored);
  }

  contents(): RunContents {
    const done = this.project.analyses.list(this.ref.id).filter(({ failure }) => failure === null);
    const analyses = this.requests()
      .filter(({ request }) => done.some(({ name }) => name === request.name))
      .map((requested): StoredAnalysis => ({
        ...requested,
        findings: once(() => this.findings(requested.request.name)),
      }));
    return { plan: this.plan(), fit: this.summarised(), analyses };
  }

  private get project(): Project {
    return projectAt(this.ref.project);
  }
}
