import {
  addToCriteriaSums,
  openCriteriaSums,
  type CriteriaSums,
} from '#core/diagnostics/running-criteria.ts';
import { vector } from '#core/linalg/workspace.ts';
import type { Sampler } from '#core/mcmc/sampler.ts';
import { LOG_TWO_PI } from '#core/special/normal.ts';
import type { TvpProblem } from '../problem.ts';
import { blocksOf, drawWriter } from './blocks.ts';
import { startingEquation, type Equation, type EquationState } from './equation.ts';
import { RunningMoments, type Moments } from './moments.ts';
import { Snapshots } from './snapshots.ts';
import { System } from './system.ts';

export interface TvpState {
  equations: EquationState[];
  /** Of every period's snapshot, over all kept draws. */
  moments: Moments;
  criteria: CriteriaSums;
}

/** The first iterations of warm-up only look for a sensible region. */
const SETTLING_ITERATIONS = 10;

/** Each period's log density given the states, in the data's units. */
function logDensities(out: Float64Array, { responses }: TvpProblem, equations: Equation[]): void {
  out.fill(0);
  equations.forEach(({ shocks, volatility, state }, i) => {
    const constant = LOG_TWO_PI + 2 * Math.log(responses[i].scale);
    const { h } = state.volatility;
    const { precision } = volatility;
    for (let t = 0; t < out.length; t++)
      out[t] -= 0.5 * (constant + h[t] + shocks[t] * shocks[t] * precision[t]);
  });
}

export const sampler: Sampler<TvpProblem, null, TvpState> = {
  blocks: blocksOf,

  open({ problem, rng, warmup }, saved) {
    const periods = problem.observations.length;
    const system = new System(
      problem,
      saved?.equations ?? problem.priors.map((_, i) => startingEquation(problem, i, rng)),
    );
    const { equations } = system;
    const moments = new RunningMoments(periods * problem.layout.size, saved?.moments);
    const criteria = openCriteriaSums(periods, saved?.criteria);
    const snapshots = new Snapshots(problem, equations);
    const write = drawWriter(problem);
    const densities = vector(periods);
    return {
      step(iteration) {
        const warmingUp = iteration < warmup;
        system.sweep({ rng, warmingUp }, warmingUp && iteration < SETTLING_ITERATIONS);
      },
      keep(draw) {
        snapshots.update();
        write(draw, moments.count, equations, snapshots.all.data);
        moments.add(snapshots.all.data);
        logDensities(densities, problem, equations);
        addToCriteriaSums(criteria, densities);
      },
      save: () => ({
        equations: equations.map((equation) => equation.save()),
        moments: moments.save(),
        criteria,
      }),
    };
  },
};
