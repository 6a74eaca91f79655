import type { Label } from '#core/results/quantities.ts';
import { betaCdf, gammaCdf, type Tail } from '#core/special/distributions.ts';
import { logBeta, logGamma } from '#core/special/gamma.ts';

export const hyperTitles = {
  lambda: 'Overall tightness λ',
  alpha: 'Lag decay α',
  soc: 'Sum of coefficients μ',
  sur: 'Single unit root τ',
  psi: 'Error variance ψ',
  pandemicScale: 'Pandemic scale',
  pandemicDecay: 'Pandemic decay ρ',
};

export type HyperName = keyof typeof hyperTitles;

/** γ, laid out like the blocks of a draw. What the model does not have is empty. */
export type Hyperparameters = Record<HyperName, Float64Array>;

export type Law =
  | { kind: 'gamma' | 'inverse-gamma'; shape: number; scale: number }
  | { kind: 'beta'; a: number; b: number }
  | { kind: 'pareto' };

/** The prior of one estimated number, `γ[block][index]`: its law, cut to [min, max]. */
export interface Hyperprior {
  block: HyperName;
  index: number;
  labels: Label[];
  law: Law;
  min: number;
  max: number;
}

export function gammaLaw(mode: number, sd: number): Law {
  // (√(M² + 4S²) − M)/2, without its cancellation when S is small.
  const scale = (2 * sd * sd) / (Math.hypot(mode, 2 * sd) + mode);
  return { kind: 'gamma', shape: 1 + mode / scale, scale };
}

/** A setting as one would type it: 0.2, not 0.2000. */
export function shortFigure(value: number): number {
  return Number(value.toPrecision(4));
}

export function describeLaw(law: Law): string {
  switch (law.kind) {
    case 'gamma':
      return `Gamma with mode ${shortFigure((law.shape - 1) * law.scale)} and sd ${shortFigure(Math.sqrt(law.shape) * law.scale)}`;
    case 'inverse-gamma':
      return `Inverse gamma with shape ${shortFigure(law.shape)} and scale ${shortFigure(law.scale)}`;
    case 'beta':
      return `Beta(${shortFigure(law.a)}, ${shortFigure(law.b)})`;
    case 'pareto':
      return 'Pareto with shape 1';
  }
}

/** The log density, constants included. A caller that has log x to hand may pass it. */
export function logDensityOf(law: Law): (x: number, logX?: number) => number {
  if (law.kind === 'pareto') return (x, logX = Math.log(x)) => -2 * logX;
  if (law.kind === 'beta') {
    const constant = -logBeta(law.a, law.b);
    return (x, logX = Math.log(x)) => constant + (law.a - 1) * logX + (law.b - 1) * Math.log1p(-x);
  }
  const { shape, scale } = law;
  if (law.kind === 'gamma') {
    const constant = -logGamma(shape) - shape * Math.log(scale);
    return (x, logX = Math.log(x)) => constant + (shape - 1) * logX - x / scale;
  }
  const constant = -logGamma(shape) + shape * Math.log(scale);
  return (x, logX = Math.log(x)) => constant - (shape + 1) * logX - scale / x;
}

function probability(law: Law, x: number, tail: Tail): number {
  switch (law.kind) {
    case 'gamma':
      return gammaCdf(x / law.scale, law.shape, tail);
    case 'inverse-gamma':
      return gammaCdf(law.scale / x, law.shape, tail === 'lower' ? 'upper' : 'lower');
    case 'beta':
      return betaCdf(x, law.a, law.b, tail);
    case 'pareto':
      return tail === 'lower' ? 1 - 1 / x : 1 / x;
  }
}

/** The law's probability within the bounds, from whichever tail keeps its digits. */
export function massWithinBounds({ law, min, max }: Hyperprior): number {
  const below = probability(law, min, 'lower');
  return below < 0.5
    ? probability(law, max, 'lower') - below
    : probability(law, min, 'upper') - probability(law, max, 'upper');
}

/** Where a value lies between its bounds on the log scale: 0 at `min`, 1 at `max`. */
export function shareOfRange({ min, max }: Hyperprior, value: number): number {
  return Math.log(value / min) / Math.log(max / min);
}

export function copyHyperparameters(gamma: Hyperparameters): Hyperparameters {
  return Object.fromEntries(
    Object.entries(gamma).map(([name, values]) => [name, values.slice()]),
  ) as Hyperparameters;
}
