import { InputError } from '#core/errors.ts';
import { approximationAt, type Approximation } from '#core/mcmc/approximation.ts';
import { findCollinear } from '#core/models/shared/least-squares.ts';
import { maximise } from '#core/optimise/maximise.ts';
import { logit } from '#core/special/logistic.ts';
import { ConjugatePosterior } from './conjugate.ts';
import { shareOfRange, type Hyperparameters } from './hyperpriors.ts';
import { samplesHyperparameters, type BvarProblem } from './problem.ts';
import { hasSpectrum, spectrumOf, type Spectrum } from './spectrum.ts';
import { HyperPoint } from './target.ts';

/** What all the chains share. */
export interface BvarEstimate {
  /** The fixed hyperparameters, and the posterior mode of the others. */
  gamma: Hyperparameters;
  /** log p(Y | γ) there. */
  logLikelihood: number;
  /** Where some hyperparameter is estimated. */
  mode?: { logPosterior: number; converged: boolean };
  /** Where γ is sampled: a normal approximation to the posterior of u. */
  approximation?: Approximation;
  spectrum?: Spectrum;
}

/** A search starts at least this share of the range inside the bounds. */
const margin = 0.01;

export function estimate(problem: BvarProblem): BvarEstimate {
  const { hyperpriors, initial } = problem;
  if (hyperpriors.length === 0) {
    return {
      gamma: initial,
      logLikelihood: finite(new ConjugatePosterior(problem).moveTo(initial), problem),
    };
  }
  const start = Float64Array.from(hyperpriors, (prior) =>
    inside(shareOfRange(prior, initial[prior.block][prior.index])),
  );
  finite(new HyperPoint(problem).moveToShares(start), problem);

  const spectrum = hasSpectrum(problem) ? spectrumOf(problem) : undefined;
  const point = new HyperPoint(problem, spectrum);
  const mode = maximise((shares) => point.moveToShares(shares), start, {
    lower: start.map(() => 0),
    upper: start.map(() => 1),
  });
  const approximation = samplesHyperparameters(problem)
    ? approximationAt(
        (u) => point.moveTo(u),
        mode.x.map((share) => logit(inside(share))),
      )
    : undefined;
  point.moveToShares(mode.x);
  return {
    gamma: point.gamma,
    logLikelihood: finite(point.conjugate.moveTo(point.gamma), problem),
    mode: { logPosterior: mode.value, converged: mode.converged },
    approximation,
    spectrum,
  };
}

function inside(share: number): number {
  return Math.min(1 - margin, Math.max(margin, share));
}

/** The prior is proper, so the posterior exists whatever the data: only rounding can break it. */
function finite(logDensity: number, { regressors, responses }: BvarProblem): number {
  if (Number.isFinite(logDensity)) return logDensity;
  const collinear = findCollinear([...regressors, ...responses]);
  const cause = collinear?.of.length
    ? `${collinear.name} is an exact combination of ${collinear.of.slice(0, 6).join(', ')}. Leave one out, or tighten the prior.`
    : 'some series or prior setting is of an extreme size. Rescale it, or take logs or differences.';
  throw new InputError(`The posterior cannot be computed accurately: ${cause}`, 'series');
}
