import type { Block } from '#core/mcmc/draws.ts';
import type { Chain, ChainContext, Sampler } from '#core/mcmc/sampler.ts';
import { drawCategorical } from '#core/random/categorical.ts';
import type { Rng } from '#core/random/rng.ts';
import { softmax } from '#core/special/log-sum-exp.ts';
import { isHeavyTailed, laws } from '../noise/laws.ts';
import { parameterBlocks } from '../parameters.ts';
import type { TarProblem } from '../problem.ts';
import { lagGroups } from '../structure.ts';
import { jump, type Anchor } from './jump.ts';
import { searchModes, type Mode } from './search.ts';
import type { Tuning } from './shape.ts';
import type { SavedState } from './state.ts';
import { hasPartitions, Sweep } from './sweep.ts';

/** What all the chains share. */
export interface TarEstimate {
  /** The best first. None where no search is needed. */
  modes: Mode[];
  /** One for each of the modes that the chains jump between. */
  anchors: Anchor[];
  /** The exact posterior of the delay and the cut, where it can be tabulated. */
  cutChances?: Float64Array;
}

/** Null for independent draws. */
export type TarState = { state: SavedState; tuning: Tuning } | null;

type Context = ChainContext<TarProblem, TarEstimate>;

const usualCollapseEvery = 10;
/** So often a chain tries a jump and, where the search found only one delay worth having, weighs the others. */
const roamEvery = 5;
/** Chains start from the modes that score within this of the best. */
export const contenderWithin = 10;

/** With Gaussian noise and no selection, at most one unknown threshold leaves nothing to iterate over. */
export function hasIndependentDraws(problem: TarProblem): boolean {
  const { spec, structure, search } = problem;
  return (
    spec.noise === 'gaussian' &&
    !spec.ssvs &&
    (search ? structure.regimes.length === 2 : !hasPartitions(problem))
  );
}

export function estimate(problem: TarProblem, rng: Rng): TarEstimate {
  if (!hasPartitions(problem)) return { modes: [], anchors: [] };
  if (!hasIndependentDraws(problem)) return searchModes(problem, rng);
  const cutChances = new Sweep(problem).collapsed.weighCuts(problem.orderings, []);
  softmax(cutChances, cutChances);
  return { modes: [], anchors: [], cutChances };
}

export const sampler: Sampler<TarProblem, TarEstimate, TarState> = {
  blocks({ structure, spec }): Block[] {
    const labels = spec.ssvs
      ? lagGroups(structure).map(({ regime, kind, lag }) => [regime + 1, kind, lag])
      : [];
    return [
      ...parameterBlocks(structure),
      ...(labels.length > 0 ? [{ name: 'included', labels, role: 'internal' } satisfies Block] : []),
    ];
  },
  warmup: (problem, asked) => (hasIndependentDraws(problem) ? 0 : asked),
  open: (context, saved) =>
    hasIndependentDraws(context.problem) ? independentChain(context) : gibbsChain(context, saved),
};

function onlyPartition({ orderings, spec, structure }: TarProblem): {
  delay: number;
  thresholds: Float64Array;
} {
  return {
    delay: orderings[0].delay,
    thresholds: Float64Array.from(structure.regimes.length > 1 ? (spec.thresholds ?? []) : []),
  };
}

/** With many regressors the collapsed move costs many sweeps, and under heavy tails the weights then hold it back. */
function collapseInterval({ structure: { noise, regimes } }: TarProblem): number {
  const widest = isHeavyTailed(laws[noise]) ? Math.max(...regimes.map((own) => own.length)) : 0;
  return roamEvery * Math.ceil(Math.max(usualCollapseEvery, widest) / roamEvery);
}

function independentChain({ problem, estimate: { cutChances }, rng }: Context): Chain<TarState> {
  const { state, collapsed, regressions } = new Sweep(problem);
  if (!cutChances) state.setPartition(onlyPartition(problem));
  return {
    step: () => undefined,
    keep(draw) {
      if (cutChances) collapsed.insert(problem.orderings, drawCategorical(rng, cutChances), [], rng);
      regressions.draw(rng);
      state.parameters.write(draw);
    },
    save: () => null,
  };
}

function gibbsChain(
  { problem, estimate: { modes, anchors }, rng, index, warmup }: Context,
  saved?: TarState,
): Chain<TarState> {
  const sweep = new Sweep(problem);
  const { state, shape } = sweep;
  const contenders = modes.filter(({ score }) => score >= modes[0].score - contenderWithin);
  if (saved) {
    state.restore(saved.state);
    shape.restore(saved.tuning);
  } else if (contenders.length > 0) state.restore(contenders[index % contenders.length].state);
  else sweep.start(onlyPartition(problem), rng);
  const collapseEvery = collapseInterval(problem);
  const everywhere = { orderings: hasPartitions(problem) ? problem.orderings : [], collapseEvery };
  const isDelayClear =
    modes.length > 0 &&
    modes.every((mode) => mode.state.parameters.delay === modes[0].state.parameters.delay);
  return {
    step(iteration) {
      const roaming = (iteration + 1) % roamEvery === 0;
      if (roaming && anchors.length > 1) jump(sweep, anchors, rng);
      sweep.run(
        iteration,
        isDelayClear && !roaming ? { orderings: [state.ordering], collapseEvery } : everywhere,
        rng,
      );
      if (iteration < warmup) shape.tune();
    },
    keep(draw) {
      state.parameters.write(draw);
      draw.included?.set(state.included);
    },
    save: () => ({ state: state.save(), tuning: shape.save() }),
  };
}
