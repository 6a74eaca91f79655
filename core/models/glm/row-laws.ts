import { quantileResidual, valueAtScore } from '#core/distributions/normal-scores.ts';
import { keepInside } from '#core/distributions/support.ts';
import { refuse } from '#core/errors.ts';
import type { Rng } from '#core/random/rng.ts';
import { formatNumber } from '#core/views/format.ts';
import type { Spread } from './families.ts';
import { linearPredictor, type Design, type Structure } from './structure.ts';

export interface Parameters extends Spread {
  coefficients: Float64Array;
}

/** Counts beyond this are no longer all whole numbers in double precision. */
const LARGEST_COUNT = 1e15;

/** The distribution of each row of a design. Values come and go in the form of the series: words as 0 and 1. */
export class RowLaws {
  readonly mu: Float64Array;
  private readonly structure: Structure;
  private readonly thetas: Float64Array[];
  /** The law's value for a series of 1: the trials for shares, otherwise 1. */
  private readonly units: Float64Array;
  private readonly score = new Float64Array(2);

  /** `nameRow` says where a mean is out of range. */
  constructor(
    structure: Structure,
    design: Design,
    parameters: Parameters,
    nameRow = (t: number) => `row ${t + 1}`,
  ) {
    const { family, link, linkName, spec } = structure;
    const eta = linearPredictor(design, parameters.coefficients);
    this.mu = eta.map(link.invert);
    const most = family.weights === 'repeats' ? LARGEST_COUNT : Infinity;
    const odd = this.mu.findIndex((mu) => !structure.admits(mu) || mu > most);
    if (odd >= 0) {
      refuse(
        'link',
        `the mean of "${spec.series[0]}" is out of range for the ${spec.family} family in ${nameRow(odd)}, where the ` +
          `${linkName} link is ${formatNumber(eta[odd])}. Change the link, the parameters or the rows.`,
      );
    }
    this.structure = structure;
    this.thetas = Array.from(this.mu, (mu, t) =>
      Float64Array.of(mu, family.second(design.weights[t], parameters)),
    );
    const shares = family.weights === 'trials' && spec.trials === undefined;
    this.units = design.weights.map((weight) => (shares ? weight : 1));
  }

  expected(t: number): number {
    const { family, spec } = this.structure;
    return family.weights === 'trials' && spec.trials !== undefined
      ? this.mu[t] * this.thetas[t][1]
      : this.mu[t];
  }

  draw(t: number, rng: Rng): number {
    const { law } = this.structure.family;
    return keepInside(law.draw(rng, this.thetas[t]), law.support) / this.units[t];
  }

  /** The quantile at Φ(z). */
  atScore(t: number, z: number): number {
    return valueAtScore(this.structure.family.law, this.thetas[t], z) / this.units[t];
  }

  logDensity(t: number, value: number): number {
    const { law } = this.structure.family;
    const outcome = this.outcome(t, value);
    const possible = law.support === 'real' || outcome > 0 || (outcome === 0 && law.support === 'count');
    return possible ? law.logDensity(outcome, this.thetas[t], this.score) : -Infinity;
  }

  /** Standard normal under the model. */
  residual(t: number, value: number, rng: Rng): number {
    return quantileResidual(this.structure.family.law, this.thetas[t], this.outcome(t, value), rng);
  }

  private outcome(t: number, value: number): number {
    return this.structure.family.law.support === 'count' ? Math.round(value * this.units[t]) : value;
  }
}
