import {
  addToCriteriaSums,
  openCriteriaSums,
  type CriteriaSums,
} from '#core/diagnostics/running-criteria.ts';
import { addProducts, affineEach, axpy, multiplyEach } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import type { Sampler } from '#core/mcmc/sampler.ts';
import { LOG_TWO_PI } from '#core/special/normal.ts';
import type { TvpProblem } from '../problem.ts';
import { blocksOf, DrawWriter } from './blocks.ts';
import type { Equation } from './equation.ts';
import { RunningMoments, type Moments } from './moments.ts';
import { Report } from './report.ts';
import { startingEquation, type EquationState } from './state.ts';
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
function logDensities(
  out: Float64Array,
  { responses }: TvpProblem,
  equations: Equation[],
  scratch: Float64Array,
): void {
  out.fill(0);
  let constant = 0;
  for (let i = 0; i < equations.length; i++) {
    const { shocks, precision, state } = equations[i];
    multiplyEach(scratch, shocks, shocks);
    addProducts(out, scratch, precision);
    axpy(out, state.h);
    constant += LOG_TWO_PI + 2 * Math.log(responses[i].scale);
  }
  affineEach(out, out, -0.5, -0.5 * constant);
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
    const report = new Report(problem, equations);
    const writer = new DrawWriter(problem, report);
    const [densities, scratch] = [vector(periods), vector(periods)];
    return {
      step(iteration) {
        const warmingUp = iteration < warmup;
        system.sweep(rng, warmingUp, warmingUp && iteration < SETTLING_ITERATIONS);
      },
      keep(draw) {
        report.update();
        writer.write(draw);
        moments.add(report.snapshots);
        logDensities(densities, problem, equations, scratch);
        addToCriteriaSums(criteria, densities);
      },
      save: () => ({
        equations: equations.map(({ state }) => state),
        moments: moments.save(),
        criteria,
      }),
    };
  },
};
