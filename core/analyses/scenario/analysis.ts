import type { Quantities, Summary } from '#core/results/quantities.ts';
import type { Analysis } from '../analysis.ts';
import { normalSummary } from '../fans/spread.ts';
import { reportRotations } from '../identification/identify.ts';
import { explosiveWarnings } from '../linear/stability.ts';
import { Report } from '../report.ts';
import { systemsOf } from '../setting.ts';
import { summariseColumn } from '../summaries.ts';
import { comparisonPage } from './comparison.ts';
import { describeScenario, scenarioWarnings, type ScenarioDetail } from './detail.ts';
import { scenarioDraws, type ScenarioDraws } from './draws.ts';
import { reportScenarioLevels } from './levels.ts';
import { scenarioSchema, type ScenarioOptions } from './options.ts';
import { scenarioPage } from './page.ts';
import { planScenario, type ScenarioPlan } from './plan.ts';
import { coinBias } from './plausibility.ts';
import { simulateScenario, type PathDraws, type ScenarioSample } from './simulate.ts';

export const scenarioAnalysis: Analysis<ScenarioOptions, ScenarioDetail> = {
  kind: 'scenario',
  title: 'Scenario',
  help: 'What follows if a series takes a given path, or a shock strikes.',
  schema: scenarioSchema,
  editor: 'scenario',
  check: (request) => void planScenario(request),
  run(request, fit, rng) {
    const plan = planScenario(request);
    const draws = scenarioDraws(plan, request, fit);
    const sample = simulateScenario(plan, draws, rng);
    const quantities: Quantities = new Map();
    const report = new Report(quantities, request.name);
    reportScenario(report, plan, draws, sample);
    const levels = reportScenarioLevels(report, plan, draws, sample, rng);
    return {
      quantities,
      warnings: [
        ...explosiveWarnings(systemsOf(plan.movers[0]), fit),
        ...scenarioWarnings(draws, sample),
        ...levels.warnings,
      ],
      detail: { ...describeScenario(plan, draws, sample), levels: levels.fans },
    };
  },
  page: ({ detail }, request, controls) => scenarioPage(detail, request.name, controls),
  together: { id: 'scenarios', title: 'Scenarios compared', build: comparisonPage },
};

function reportScenario(
  report: Report,
  { setting, scheme, roles }: ScenarioPlan,
  draws: ScenarioDraws,
  sample: ScenarioSample,
): void {
  const { series } = setting;
  const summarise = (column: Float64Array): Summary => summariseColumn(column, draws.provenance);
  const addPaths = (part: string, names: string[], { columns, sds }: PathDraws): void =>
    report.eachStep(
      part,
      names,
      columns,
      (column, at) => (sds ? normalSummary(column[0], sds[at]) : summarise(column)),
      series.length,
    );
  const addDivergence = (suffix: string, divergences: Float64Array): void => {
    report.add(`kl${suffix}`, [], summarise(divergences));
    report.add(`q${suffix}`, [], summarise(divergences.map((kl) => coinBias(kl, roles.length))));
  };
  addPaths('', series, sample.paths);
  addPaths('shock', scheme.shocks, sample.shocks);
  report.eachStep('baseline', series, sample.baseline, summarise);
  report.eachStep('effect', series, sample.effect, summarise);
  report.eachStep('above', series, sample.above, (chance) => chance);
  addDivergence('Mean', sample.klMean);
  if (sample.kl) addDivergence('', sample.kl);
  reportRotations(report, draws.rotations);
}
