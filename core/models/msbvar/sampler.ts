import {
  addToCriteriaSums,
  openCriteriaSums,
  type CriteriaSums,
} from '#core/diagnostics/running-criteria.ts';
import { sum } from '#core/diagnostics/statistics.ts';
import { matrix } from '#core/linalg/matrix.ts';
import { multiplyAAt } from '#core/linalg/products.ts';
import { axpy } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import type { Block, Draw } from '#core/mcmc/draws.ts';
import type { Chain, ChainContext, Sampler } from '#core/mcmc/sampler.ts';
import { namesOf } from '#core/models/shared/columns.ts';
import { packLower } from '#core/models/shared/covariance.ts';
import { countFrom, crossLabels, triangleLabels, type Label } from '#core/results/quantities.ts';
import { ergodicShares } from './ergodic.ts';
import type { MsbvarEstimate } from './estimate.ts';
import { Gibbs, type GibbsState } from './gibbs.ts';
import { flatten, renumberer, type parameterBlocks } from './order.ts';
import { interceptShift, type Parameters } from './parameters.ts';
import type { MsbvarProblem } from './problem.ts';

/** Sums over the kept draws, with a run of periods for each regime in its final numbering. */
interface Sums {
  occupied: Float64Array;
  filtered: Float64Array;
  criteria: CriteriaSums;
}

export interface MsbvarState {
  gibbs: GibbsState;
  sums: Sums;
}

export function parameterLabels({
  spec,
  regressors,
}: MsbvarProblem): Record<(typeof parameterBlocks)[number], Label[][]> {
  const regimes = countFrom(1, spec.regimes);
  return {
    coef: crossLabels(regimes, spec.series, namesOf(regressors)),
    sigma: regimes.flatMap((r) => triangleLabels(spec.series).map((pair) => [r, ...pair])),
    transition: crossLabels(regimes, regimes),
  };
}

function blocks(problem: MsbvarProblem): Block[] {
  const { coef, sigma, transition } = parameterLabels(problem);
  const regimes = crossLabels(countFrom(1, problem.spec.regimes));
  const switching = regimes.length > 1;
  return [
    { name: 'coef', labels: coef, role: 'parameter' },
    { name: 'sigma', labels: sigma, role: 'parameter' },
    { name: 'transition', labels: transition, role: switching ? 'parameter' : 'internal' },
    ...(switching ? ['duration', 'ergodic'] : []).map((name): Block => ({
      name,
      labels: regimes,
      role: 'derived',
    })),
    { name: 'logLik', labels: [[]], role: 'derived' },
    { name: 'lastRegime', labels: [[]], role: 'internal' },
    { name: 'regimePeriods', labels: regimes, role: 'internal' },
  ];
}

/** Returns what writes the sampler's parameters as the blocks of a draw. */
function flattener(problem: MsbvarProblem): (out: Draw, parameters: Parameters) => void {
  const [m, k] = [problem.responses.length, problem.regressors.length];
  const sigma = matrix(m, m);
  return (out, { regimes, transition }) => {
    regimes.forEach(({ coef, root }, r) => {
      coef.toArray(out.coef, r * m * k);
      multiplyAAt(sigma, root);
      packLower(out.sigma, sigma, (r * m * (m + 1)) / 2);
      for (let i = 0; i < m; i++) {
        out.coef[(r * m + i) * k + problem.constant] += interceptShift(problem, i, coef.data, i * k);
      }
    });
    transition.toArray(out.transition);
  };
}

function writePersistence({ transition, duration, ergodic }: Draw): void {
  const h = duration.length;
  for (let r = 0; r < h; r++) {
    let leaving = 0;
    for (let to = 0; to < h; to++) if (to !== r) leaving += transition[r * h + to];
    duration[r] = 1 / leaving;
  }
  ergodicShares(ergodic, transition);
}

function addChances({ occupied, filtered }: Sums, { path, filter }: Gibbs, order: number[]): void {
  const periods = path.length;
  const starts = order.map((_, old) => order.indexOf(old) * periods);
  for (let t = 0; t < periods; t++) occupied[starts[path[t]] + t]++;
  order.forEach((old, r) =>
    axpy(filtered.subarray(r * periods, (r + 1) * periods), filter.filtered.row(old)),
  );
}

function open(
  { problem, estimate, rng }: ChainContext<MsbvarProblem, MsbvarEstimate>,
  saved?: MsbvarState,
): Chain<MsbvarState> {
  const { regimes } = problem.spec;
  const periods = problem.observations.length;
  const gibbs = new Gibbs(problem, rng, saved?.gibbs ?? estimate.mode.point);
  const sums: Sums = {
    occupied: saved?.sums.occupied ?? new Float64Array(regimes * periods),
    filtered: vector(regimes * periods),
    criteria: openCriteriaSums(periods, saved?.sums.criteria),
  };
  if (saved) sums.filtered.set(saved.sums.filtered);
  const unordered = flatten(estimate.mode.point);
  const write = flattener(problem);
  const renumber = renumberer(problem);
  return {
    step: (iteration) => gibbs.step(iteration),
    keep(draw) {
      write(unordered, gibbs.parameters);
      const order = renumber(draw, unordered);
      if (regimes > 1) writePersistence(draw);
      draw.lastRegime[0] = order.indexOf(gibbs.path[periods - 1]);
      order.forEach((old, r) => (draw.regimePeriods[r] = gibbs.sizes[old]));
      const logDensities = gibbs.filter.logDensities();
      draw.logLik[0] = sum(logDensities);
      addToCriteriaSums(sums.criteria, logDensities);
      addChances(sums, gibbs, order);
    },
    save: () => ({ gibbs: gibbs.save(), sums }),
  };
}

export const sampler: Sampler<MsbvarProblem, MsbvarEstimate, MsbvarState> = {
  blocks,
  open,
  // With one regime the draws are independent.
  warmup: ({ spec }, asked) => (spec.regimes > 1 ? asked : 0),
};
