import { stabilityTest } from '#core/analyses/linear/unit-circle.ts';
import { posteriorMean } from '#core/diagnostics/criteria.ts';
import { mean, sum } from '#core/diagnostics/statistics.ts';
import { essOf } from '#core/diagnostics/verdict.ts';
import type { Fit, Summarised } from '#core/models/family.ts';
import type { Rng } from '#core/random/rng.ts';
import { crossLabels, quantityName, type Quantities } from '#core/results/quantities.ts';
import type { FitResults } from '#core/results/results.ts';
import { formatPercent } from '#core/views/format.ts';
import { conditionalDic, marginalCriteria } from './criteria.ts';
import type { PoissonVarProblem } from './problem.ts';
import type { PoissonVarState } from './sampler.ts';
import { State } from './state.ts';
import { countSystems, stabilityDraws } from './system.ts';

export type PoissonVarFit = Fit<PoissonVarProblem, null, PoissonVarState>;
export type PoissonVarRun = Summarised<PoissonVarProblem, null, PoissonVarState, undefined>;

/** Where the lags explain more than this share of a series' events, few effective draws have a deeper cause. */
const nearlyAll = 0.8;
const fewDraws = 400;

function stableShare(fit: PoissonVarFit): number {
  const { problem } = fit;
  const systems = countSystems(problem);
  const isStable = stabilityTest(problem.counts.length, problem.spec.lags);
  const limit = stabilityDraws(problem);
  let stable = 0;
  systems.forEach(fit, (system) => (stable += +isStable(system)), limit);
  return stable / systems.count(fit, limit);
}

function identificationWarnings({ problem, draws }: PoissonVarFit, quantities: Quantities): string[] {
  if (problem.added === 0) return [];
  const state = new State(problem);
  state.load(posteriorMean(draws, ['coef', 'sigma']));
  return problem.spec.series.flatMap((name, i) => {
    const share = mean(state.offset.row(i)) / problem.moments[i].mean;
    const weak = [quantityName('coef', [name, 'const']), quantityName('sigma', [name, name])];
    if (share < nearlyAll || weak.every((parameter) => essOf(quantities.get(parameter) ?? {}) >= fewDraws))
      return [];
    return (
      `The lags explain ${formatPercent(Math.min(1, share), 0)} of the events in "${name}", so the data barely identify ${weak.join(' and ')}, and they mix slowly. ` +
      'More draws will not pin them down: tighten prior.constSd or prior.nu, or use the log-linear form.'
    );
  });
}

export function summarise(
  fit: PoissonVarFit,
  blocks: FitResults<undefined>,
  rng: Rng,
): FitResults<undefined> {
  const { problem, states, draws } = fit;
  const labels = crossLabels(problem.spec.series, problem.observations);
  const fitted = Float64Array.from(
    labels,
    (_, at) => sum(states.map(({ sums }) => sums.means[at])) / (draws.chains * draws.perChain),
  );
  const { quantities, warnings, pointwise } = marginalCriteria(fit, rng);
  quantities.set('dicConditional', { value: conditionalDic(fit, fitted) });
  quantities.set('stable', { value: stableShare(fit) });
  labels.forEach((label, at) => quantities.set(quantityName('fitted', label), { value: fitted[at] }));
  return {
    quantities,
    warnings: [...identificationWarnings(fit, blocks.quantities), ...warnings],
    pointwise,
    detail: undefined,
  };
}
