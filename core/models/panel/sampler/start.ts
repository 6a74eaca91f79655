import { mean } from '#core/diagnostics/statistics.ts';
import type { Rng } from '#core/random/rng.ts';
import { sizesOf } from '../layout.ts';
import type { PanelProblem } from '../problem.ts';
import { meanSquaredStep } from '../scaling.ts';
import type { SweepState } from './sweep.ts';

const FIRST_W = 0.1;
const FIRST_KAPPA = 5;
const JITTER = 0.5;

function diagonal(values: number[]): Float64Array {
  const entries = new Float64Array(values.length ** 2);
  values.forEach((value, i) => (entries[i * (values.length + 1)] = value));
  return entries;
}

/** Equal groups, from the calmest units to the most volatile, with noise in the ranking. */
function groupsByVolatility({ units, scaling, grouping }: PanelProblem, rng: Rng): number[] {
  const scores = units.map(({ series }) => {
    const squares = series.map(({ values }, i) => meanSquaredStep(values) / scaling.series[i].step ** 2);
    return Math.log(mean(squares.filter(Number.isFinite)) || Number.MIN_VALUE) + JITTER * rng.normal();
  });
  const membership = new Array<number>(units.length);
  [...units.keys()]
    .sort((a, b) => scores[a] - scores[b])
    .forEach((c, rank) => (membership[c] = Math.floor((rank * grouping.titles.length) / units.length)));
  return membership;
}

export function startOf(problem: PanelProblem, rng: Rng): SweepState {
  const { prior, grouping, scaling, spec } = problem;
  const { n } = sizesOf(problem);
  const ofChanges = prior.centre.map((entry, at) => entry - Number(at < n * n && at % (n + 1) === 0));
  return {
    hierarchy: {
      means: grouping.titles.map(() => ofChanges),
      sigmaRoots: grouping.titles.map(() => diagonal(scaling.series.map(({ step, unit }) => step / unit))),
      spreadRoot: diagonal(Array.from(prior.weights, (weight) => Math.sqrt(FIRST_W * weight))),
      membership: grouping.given ?? groupsByVolatility(problem, rng),
      m: 1,
      w: FIRST_W,
      s: 1,
      r: 1,
      kappa: FIRST_KAPPA * Math.exp(JITTER * rng.normal()),
    },
    step: { size: spec.metropolis.scale, tries: 0, accepted: 0 },
  };
}
