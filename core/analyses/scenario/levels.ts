import type { Rng } from '#core/random/rng.ts';
import { PATHS_FOR_LEVELS, reportLevels, undoEachPath, undoerOf } from '../forecast/levels.ts';
import { spreadOfDraws } from '../fans/spread.ts';
import { stepsOf, type Report } from '../report.ts';
import { summariseColumn } from '../summaries.ts';
import type { ScenarioFan } from './detail.ts';
import type { ScenarioDraws } from './draws.ts';
import type { ScenarioPlan } from './plan.ts';
import { simulateScenario, type ScenarioSample } from './simulate.ts';

/** Reports `level` and `levelEffect` for each transformed series, with its transforms undone path by path. */
export function reportScenarioLevels(
  report: Report,
  plan: ScenarioPlan,
  draws: ScenarioDraws,
  sample: ScenarioSample,
  rng: Rng,
): { fans: ScenarioFan[]; warnings: string[] } {
  const { observed } = plan.movers[0];
  if (!observed.some((series) => undoerOf(plan, series))) return { fans: [], warnings: [] };
  const n = observed.length;
  const { provenance } = draws;
  const drawn = provenance.exact && plan.options.shockUncertainty && plan.options.baseline === 'forecast';
  const { paths, comparison } = drawn ? pathsOfExact(plan, draws, rng) : sample;
  const [ofPaths, ofComparison, ofBaseline, ofEffect] = [
    paths.columns,
    comparison.columns,
    sample.baseline,
    sample.effect,
  ].map((columns) => singleSteps(columns, plan.cumulative));
  const ofMean = ofBaseline.map((column, at) => column.map((value, k) => value + ofEffect[at][k]));

  const levels = reportLevels(
    report,
    plan,
    observed,
    ofPaths,
    drawn ? { ...provenance, exact: false } : provenance,
  );
  const fans = levels.fans.flatMap((fan): ScenarioFan[] => {
    const i = observed.findIndex(({ name }) => name === fan.series);
    const undo = undoerOf(plan, observed[i]);
    const [usual, from, to] = [ofComparison, ofBaseline, ofMean].map(
      (columns) => undo && undoEachPath(stepsOf(columns, i, n), undo),
    );
    if (!usual || !from || !to) return [];
    const effect = to.map((column, h) => column.map((value, k) => value - from[h][k]));
    report.eachStep('levelEffect', [fan.series], effect, (column) => summariseColumn(column, provenance));
    return [
      {
        ...fan,
        comparison: usual.map(spreadOfDraws),
        effect: effect.map(spreadOfDraws),
        held: effect.map(() => null),
      },
    ];
  });
  return { fans, warnings: levels.warnings };
}

/** An exact scenario comes from formulas, but its levels are not normal, and need paths. */
function pathsOfExact(plan: ScenarioPlan, draws: ScenarioDraws, rng: Rng): ScenarioSample {
  const { pathsPerDraw = PATHS_FOR_LEVELS } = plan.options;
  return simulateScenario(
    { ...plan, options: { ...plan.options, pathsPerDraw } },
    { ...draws, provenance: { ...draws.provenance, exact: false } },
    rng,
  );
}

/** Takes the running sums apart again. */
function singleSteps(columns: Float64Array[], cumulative: readonly boolean[]): Float64Array[] {
  const n = cumulative.length;
  return columns.map((column, at) =>
    at >= n && cumulative[at % n] ? column.map((value, k) => value - columns[at - n][k]) : column,
  );
}
