import type { Analysis, Study } from '#core/analyses/analysis.ts';
import { backtestAnalysis } from '#core/analyses/backtest/study.ts';
import { fevdAnalysis } from '#core/analyses/fevd/analysis.ts';
import { forecastAnalysis } from '#core/analyses/forecast/analysis.ts';
import { irfAnalysis } from '#core/analyses/irf/analysis.ts';
import { irfPage } from '#core/analyses/irf/page.ts';
import type { SystemEntry } from '#core/analyses/systems.ts';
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

export const analyses: readonly (Analysis | Study)[] = [
  forecastAnalysis(),
  panelScenario,
  responses,
  fevdAnalysis(),
  // The scores are those of the normal forecast, which no bounds confine.
  backtestAnalysis({ refit: ({ rates, ...spec }) => spec }),
];
