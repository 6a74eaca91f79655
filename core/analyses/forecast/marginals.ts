import { crps, energyScore, normalCrps, pitRange } from '#core/diagnostics/scores.ts';
import { symmetricEigen } from '#core/linalg/decompositions.ts';
import { countFrom, type Summary } from '#core/results/quantities.ts';
import { normalCdf } from '#core/special/normal.ts';
import { normalSpread, normalSummary, spreadOfDraws, type Spread } from '../fans/spread.ts';
import type { NormalMoments } from '../linear/moments.ts';
import { summariseColumn, type Provenance } from '../summaries.ts';

/** The forecast of one series at one step. */
export interface Marginal {
  summary: Summary;
  spread: Spread;
  crps(outcome: number): number;
  /** P(x < value) and P(x ≤ value). */
  below(value: number): [number, number];
}

/** A whole forecast, from draws or from formulas. */
export interface Predictive {
  /** Laid out as a path. */
  marginals: Marginal[];
  energyScore(step: number, outcomes: Float64Array): number;
}

export function drawnPredictive(columns: Float64Array[], n: number, provenance: Provenance): Predictive {
  return {
    marginals: columns.map((column) => ({
      // On demand, since a backtest has no use for it.
      get summary() {
        return summariseColumn(column, provenance);
      },
      spread: spreadOfDraws(column),
      crps: (outcome) => crps(column, outcome),
      below: (value) => pitRange(column, value),
    })),
    energyScore: (step, outcomes) => energyScore(columns.slice(step * n, (step + 1) * n), outcomes),
  };
}

export function normalPredictive(
  { means, covariances }: Pick<NormalMoments, 'means' | 'covariances'>,
  n: number,
): Predictive {
  const covarianceAt = (step: number): Float64Array[] =>
    countFrom(step * n, (step + 1) * n - 1).map((row) => covariances.subarray(row * n, (row + 1) * n));
  return {
    marginals: Array.from(means, (centre, at): Marginal => {
      const sd = Math.sqrt(covariances[at * n + (at % n)]);
      return {
        summary: normalSummary(centre, sd),
        spread: normalSpread(centre, sd),
        crps: (outcome) => normalCrps(centre, sd, outcome),
        below: (value) => [normalCdf((value - centre) / sd), normalCdf((value - centre) / sd)],
      };
    }),
    energyScore: (step, outcomes) =>
      normalEnergyScore(
        covarianceAt(step),
        outcomes.map((outcome, i) => outcome - means[step * n + i]),
      ),
  };
}

/** E‖x − y‖ − ½ E‖x − x′‖ for a normal x, worked along the principal axes of its covariance. */
function normalEnergyScore(covariance: Float64Array[], errors: Float64Array): number {
  const { values, vectors } = symmetricEigen(covariance);
  const variances = values.map((value) => Math.max(0, value));
  const offsets = values.map((_, axis) =>
    errors.reduce((sum, error, i) => sum + error * vectors[i][axis], 0),
  );
  return (
    meanLength(offsets, variances) -
    Math.SQRT1_2 *
      meanLength(
        offsets.map(() => 0),
        variances,
      )
  );
}

/** E‖x‖ = ∫ (1 − E exp(−t‖x‖²)) t^(−3/2) dt / (2√π), by the trapezoid rule in log t, for independent normals. */
function meanLength(means: number[], variances: number[]): number {
  const meanSquare = means.reduce((sum, centre, i) => sum + centre ** 2 + variances[i], 0);
  const step = 0.25;
  let integral = 0;
  for (let u = -60; u <= 60; u += step) {
    const t = Math.exp(u) / meanSquare;
    const exponent = means.reduce(
      (sum, centre, i) =>
        sum + 0.5 * Math.log1p(2 * t * variances[i]) + (t * centre ** 2) / (1 + 2 * t * variances[i]),
      0,
    );
    integral -= Math.expm1(-exponent) / Math.sqrt(t);
  }
  return (integral * step) / (2 * Math.sqrt(Math.PI));
}
