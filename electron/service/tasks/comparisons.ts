import { onCommonSample } from '#core/compare/common-sample.ts';
import {
  compareRuns,
  comparisonOutput,
  type Comparison,
  type ComparisonOutput,
} from '#core/compare/comparison.ts';
import { entrantOf, type Entrant } from '#core/compare/entrant.ts';
import { comparisonPage } from '#core/compare/page.ts';
import { withoutReading } from '#core/engine/spec.ts';
import { InputError } from '#core/errors.ts';
import type { RawSpec } from '#core/models/family.ts';
import { buildPage, type Choices, type Page } from '#core/views/page.ts';
import type { DataRef } from '../data-ref.ts';
import { openRun, type RunRef } from './stored-run.ts';
import { loadData } from './tables.ts';

/** A comparison's page, with the runs on which its two buttons would act. */
export interface ComparisonScreen {
  page: Page;
  refit: number[];
  backtest: number[];
}

function comparisonOf(runs: RunRef[]): Comparison {
  const stored = runs.map(openRun);
  const entrants = stored.map((run): Entrant => {
    const { id, name, hasResults } = run.record;
    if (!hasResults) throw new InputError(`Run ${id} has no results yet.`);
    const shared = stored.some(({ record }) => record.id !== id && record.name === name);
    return entrantOf(id, shared ? `${name}, run ${id}` : name, run.contents());
  });
  return compareRuns(entrants);
}

export function buildComparison({ runs, choices }: { runs: RunRef[]; choices: Choices }): ComparisonScreen {
  const comparison = comparisonOf(runs);
  return {
    page: buildPage(choices, (controls) => comparisonPage(comparison, controls)),
    refit: comparison.refit,
    backtest: comparison.entrants.filter((run) => run.canBacktest && !run.backtest).map(({ id }) => id),
  };
}

export function describeComparison(runs: RunRef[]): ComparisonOutput {
  return comparisonOutput(comparisonOf(runs));
}

/** The runs' specs on the periods that all can fit, once `data` are read as `reading` says. They hold no reading. */
export function commonSampleSpecs({
  runs,
  data,
  reading,
}: {
  runs: RunRef[];
  data: DataRef;
  reading: RawSpec;
}): RawSpec[] {
  const specs = runs.map(openRun).map((run) => ({
    ...withoutReading(run.search() ? run.record.spec : run.record.asked),
    ...reading,
  }));
  return onCommonSample(specs, (spec) => loadData(data, spec).table).map(withoutReading);
}
