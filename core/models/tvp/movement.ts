import type { Draws } from '#core/mcmc/draws.ts';
import type { TvpProblem } from './problem.ts';
import { regressorSizes } from './sampler/likeness.ts';
import { stateFactors } from './sampler/snapshots.ts';

/**
 * A drift is never exactly zero, so it is judged by its effect: how far the walk is expected to carry the
 * equation's fitted value over the whole sample, in typical errors of its series. This much is a move.
 */
export const TELLING_EFFECT = 0.25;

/** Posterior chances of a move. */
export interface Movement {
  /** For each equation, of each coefficient and then each loading. */
  states: number[][];
  /** For each equation, of its coefficients taken together. */
  equations: number[];
}

/** For each of equation i's states, the effect of a drift of 1 in the data's units. */
function effectsOfUnitDrift(problem: TvpProblem, i: number): number[] {
  const sizes = regressorSizes(problem, i);
  return stateFactors(problem, i).map((factor, j) => sizes[j] / factor);
}

export function movementOf(problem: TvpProblem, draws: Draws): Movement {
  const { m, d } = problem.layout;
  const effects = problem.priors.map((_, i) => effectsOfUnitDrift(problem, i));
  const states = effects.map((row) => row.map(() => 0));
  const equations = effects.map(() => 0);
  const blocks = m > 1 ? ['coefDrift', 'loadingDrift'] : ['coefDrift'];
  draws.forEach(blocks, ({ coefDrift, loadingDrift }) => {
    for (let i = 0, loading = 0; i < m; i++) {
      let together = 0;
      for (let j = 0; j < d + i; j++) {
        const effect = effects[i][j] * (j < d ? coefDrift[i * d + j] : loadingDrift[loading++]);
        if (effect > TELLING_EFFECT) states[i][j]++;
        if (j < d) together += effect * effect;
      }
      if (Math.sqrt(together) > TELLING_EFFECT) equations[i]++;
    }
  });
  const share = (times: number): number => times / draws.count(blocks);
  return { states: states.map((row) => row.map(share)), equations: equations.map(share) };
}
