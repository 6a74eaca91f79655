import type { Scoring, Simulate, Tally } from '#core/analyses/dynamics.ts';
import type { Rng } from '#core/random/rng.ts';
import { countFrom } from '#core/results/quantities.ts';
import { MarginalDensity, NoiseDensity } from './noise/density.ts';
import { laws } from './noise/laws.ts';
import type { Parameters } from './parameters.ts';
import { Stepper, type Frame } from './stepper.ts';
import type { Structure } from './structure.ts';

export interface Journey {
  /** The last row taken as known. */
  origin: number;
  horizon: number;
  /** Each step starts from the frame's own rows, not from the path's. */
  rolling?: boolean;
  /** Rows that stand for ε/√w, with v = 0. */
  innovations?: number[][];
  /** Draws the outside columns afresh, before each path. */
  refill?(rng: Rng): void;
}

export function regimeTallies({ regimes }: Structure): Tally[] {
  if (regimes.length === 1) return [];
  return [
    {
      name: 'regimeProbability',
      title: 'Chances of the regimes',
      labels: countFrom(1, regimes.length),
      shares: true,
    },
  ];
}

/** Makes paths under whatever values `parameters` hold at the time. */
export function pathMaker(frame: Frame, journey: Journey, parameters: Parameters): Simulate {
  const { origin, horizon, rolling, innovations } = journey;
  const stepper = new Stepper(frame);
  const shock = stepper.emptyShock();
  let scorer: Scorer | undefined;
  return ({ values, tallies, scoring }, rng) => {
    journey.refill?.(rng);
    if (scoring) (scorer ??= new Scorer(frame.structure)).load(parameters);
    for (let h = 0; h < horizon; h++) {
      if (innovations) shock.set(innovations[h]);
      else stepper.drawShock(shock, parameters, rng);
      const regime = stepper.step(origin + 1 + h, parameters, shock);
      if (!rolling) stepper.commit(origin + 1 + h);
      values.set(stepper.values, h * stepper.values.length);
      if (tallies.length > 0) tallies[0][h * parameters.roots.length + regime] = 1;
      if (scoring) scorer?.score(scoring, h, regime, stepper.location);
    }
  };
}

/** The model's density of a step's outcomes, given the path up to the step before. */
class Scorer {
  private readonly joint: NoiseDensity[];
  private readonly marginals: MarginalDensity[][];
  private readonly errors: Float64Array;

  constructor({ regimes, series, noise }: Structure) {
    this.joint = regimes.map(() => new NoiseDensity(laws[noise], series.length));
    this.marginals = regimes.map(() => series.map(() => new MarginalDensity(laws[noise])));
    this.errors = new Float64Array(series.length);
  }

  load(parameters: Parameters): void {
    const { roots, shape, skew } = parameters;
    this.joint.forEach((density, j) => density.load(roots[j], shape, skew));
    this.marginals.forEach((own, j) =>
      own.forEach((density, a) => density.load(parameters.scale(j, a), shape, skew[a])),
    );
  }

  score({ outcomes, joint, bySeries }: Scoring, step: number, regime: number, location: Float64Array): void {
    const { errors } = this;
    const k = errors.length;
    for (let a = 0; a < k; a++) {
      errors[a] = outcomes[step * k + a] - location[a];
      if (Number.isFinite(errors[a]))
        bySeries[step * k + a] = this.marginals[regime][a].logDensity(errors[a]);
    }
    if (errors.every(Number.isFinite)) joint[step] = this.joint[regime].logDensity(errors);
  }
}
