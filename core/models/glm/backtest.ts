import { backtestAnalysis } from '#core/analyses/backtest/study.ts';
import { InputError } from '#core/errors.ts';
import { simulatedStructure } from './dynamics.ts';
import type { GlmProblem } from './problem.ts';

// An outcome means nothing without its own trials or precision, so those are always read.
const shared = backtestAnalysis({
  calendar(problem) {
    const { weights, trials } = simulatedStructure((problem as GlmProblem).spec).spec;
    return [weights, trials].filter((name) => name !== undefined);
  },
});

export const glmBacktest: typeof shared = {
  ...shared,
  check(request) {
    if ((request.problem as GlmProblem).words) {
      throw new InputError('A backtest needs a series of numbers. Give the two words as 0 and 1.');
    }
    shared.check?.(request);
  },
};
