import { mean } from '#core/diagnostics/statistics.ts';
import { tryCholesky } from '#core/linalg/cholesky.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyAAt } from '#core/linalg/products.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import type { Draw } from '#core/mcmc/draws.ts';
import type { Rng } from '#core/random/rng.ts';
import { Parameters } from '../parameters.ts';
import type { TarProblem } from '../problem.ts';
import { assignRegimes, Residuals } from '../residuals.ts';
import { Stepper } from '../stepper.ts';

export interface Experiment {
  horizon: number;
  /** In standard deviations. Each is tried on the same histories and noise. */
  sizes: number[];
  paths: number;
}

/** Generalised impulse responses (Koop, Pesaran and Potter 1996) of one draw after another. */
export class Responder {
  private readonly problem: TarProblem;
  private readonly experiment: Experiment;
  private readonly parameters: Parameters;
  private readonly residuals: Residuals;
  private readonly regimes: Uint8Array;
  private readonly columns: Float64Array[];
  private readonly stepper: Stepper;
  private readonly shocks: Float64Array[];
  private readonly impact: Matrix;
  private readonly baseline: Float64Array;
  private readonly shocked: Float64Array;

  constructor(problem: TarProblem, experiment: Experiment) {
    const { structure, firstSeason, observations } = problem;
    const k = structure.series.length;
    this.problem = problem;
    this.experiment = experiment;
    this.parameters = new Parameters(structure);
    this.residuals = new Residuals(problem);
    this.regimes = new Uint8Array(observations.length);
    this.columns = problem.columns.map(({ values }) => values.slice());
    this.stepper = new Stepper({ structure, columns: this.columns, start: 0, firstSeason });
    this.shocks = Array.from({ length: experiment.horizon + 1 }, () => this.stepper.emptyShock());
    this.impact = matrix(k, k);
    this.baseline = new Float64Array(this.shocks.length * k);
    this.shocked = new Float64Array(this.shocks.length * k);
  }

  load(draw: Draw): void {
    this.residuals.update(this.parameters.read(draw));
    assignRegimes(this.regimes, this.problem, this.parameters);
  }

  /**
   * The mean responses from a regime, by size, shock, horizon and series. Nothing if the regime has too few
   * observations for a covariance, or none early enough to follow to the horizon.
   */
  respond(regime: number, rng: Rng): Float64Array | undefined {
    const { baseline, shocked, impact, regimes } = this;
    const { horizon, sizes, paths } = this.experiment;
    const own: number[] = [];
    for (let t = 0; t < regimes.length; t++) if (regimes[t] === regime) own.push(t);
    const starts = own.filter((t) => t + horizon < regimes.length);
    if (starts.length === 0 || !this.factorResiduals(regime, own)) return undefined;
    const responses = new Float64Array(sizes.length * impact.cols * baseline.length);
    for (let path = 0; path < paths; path++) {
      const row = this.problem.structure.presample + starts[rng.integer(starts.length)];
      for (const shock of this.shocks) this.stepper.drawShock(shock, this.parameters, rng);
      this.follow(baseline, row, 0, 0);
      let at = 0;
      for (const size of sizes) {
        for (let shock = 0; shock < impact.cols; shock++) {
          this.follow(shocked, row, shock, size);
          for (let i = 0; i < baseline.length; i++) responses[at++] += (shocked[i] - baseline[i]) / paths;
        }
      }
      for (let a = 0; a < impact.rows; a++)
        this.columns[a].set(this.problem.columns[a].values.subarray(row, row + horizon + 1), row);
    }
    return responses;
  }

  /** The Cholesky factor of the residuals' covariance, so that a size is in standard deviations under every noise. */
  private factorResiduals(regime: number, rows: number[]): boolean {
    const { impact } = this;
    const residuals = this.residuals.byRegime[regime];
    if (rows.length <= impact.rows) return false;
    withWorkspace(() => {
      const centred = matrix(impact.rows, rows.length);
      for (let a = 0; a < impact.rows; a++) {
        const errors = rows.map((t) => residuals.get(a, t));
        const centre = mean(errors);
        centred.row(a).set(errors.map((error) => error - centre));
      }
      multiplyAAt(impact, centred, 1 / rows.length);
    });
    return tryCholesky(impact, impact);
  }

  /** One path from the observed history, with `size` times a column of the factor added to its first row. */
  private follow(out: Float64Array, row: number, shock: number, size: number): void {
    const { stepper, shocks, parameters } = this;
    const { values } = stepper;
    for (let h = 0; h < shocks.length; h++) {
      stepper.step(row + h, parameters, shocks[h]);
      for (let a = 0; a < values.length; a++) {
        if (h === 0) values[a] += size * this.impact.get(a, shock);
        out[h * values.length + a] = values[a];
      }
      stepper.commit(row + h);
    }
  }
}
