import type { Analysis, Study } from '#core/analyses/analysis.ts';
import { backtestAnalysis } from '#core/analyses/backtest/study.ts';
import { fevdAnalysis } from '#core/analyses/fevd/analysis.ts';
import { forecastAnalysis } from '#core/analyses/forecast/analysis.ts';
import { irfAnalysis } from '#core/analyses/irf/analysis.ts';
import { irfPage } from '#core/analyses/irf/page.ts';
import type { SystemEntry } from '#core/analyses/systems.ts';
import { namesOf } from '#core/models/shared/columns.ts';
import { keptSpans } from './layout.ts';
import type { PanelProblem } from './problem.ts';
import { panelScenario } from './scenario.ts';
import type { PanelRun } from './summary.ts';

/** Each unit's responses are drawn over those of its given or likeliest group. The groups are listed first. */
const responses: ReturnType<typeof irfAnalysis> = {
  ...irfAnalysis(),
  page(findings, _request, controls, fit) {
    const { problem, results } = fit as PanelRun;
    const { systems } = findings.detail;
    const groupOf = (system: SystemEntry): SystemEntry | undefined => {
      const place = systems.indexOf(system) - problem.grouping.titles.length;
      return place < 0 ? undefined : systems[results.detail.groups[problem.kept[place]]];
    };
    return irfPage(findings, controls, groupOf);
  },
};

// The scores are those of the normal forecast, which no bounds confine.
const unbounded = backtestAnalysis({ refit: ({ rates, ...spec }) => spec });

/** A unit that has ended by an origin has no outcomes, and may lack outside values. It is fitted, but not forecast. */
const backtest: typeof unbounded = {
  ...unbounded,
  trials(request, asked) {
    const kept = keptSpans(request.problem as PanelProblem);
    return unbounded.trials(request, asked).map(({ origin, spec }) => {
      const keep = namesOf(kept.filter(({ start, rows }) => start + rows - 1 > origin.row));
      return { origin, spec: keep.length > 0 ? { ...spec, keep } : spec };
    });
  },
};

export const analyses: readonly (Analysis | Study)[] = [
  forecastAnalysis(),
  panelScenario,
  responses,
  fevdAnalysis(),
  backtest,
];
