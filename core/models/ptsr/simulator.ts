import { counted } from '#core/diagnostics/wording.ts';
import type { Distribution } from '#core/distributions/distribution.ts';
import { SMALLEST_NORMAL } from '#core/distributions/support.ts';
import { refuse } from '#core/errors.ts';
import { combineColumns } from '#core/likelihood/regressors.ts';
import { formatNumber } from '#core/views/format.ts';
import { Recursion, type Memory } from './recursion.ts';
import type { PtsrParameters, Structure } from './structure.ts';

export const LOG_LINK_ADVICE = 'Check the coefficients, or use log for both link and arLink.';

/** Gives y in period t (from 0), from its law. */
export type Observe = (law: Distribution, theta: Float64Array, t: number) => number;

/** Makes paths over fixed regressors. Its arrays hold the last path. */
export class Simulator {
  readonly y: Float64Array;
  readonly mu: Float64Array;
  readonly eta: Float64Array;
  /** x_t'β. */
  readonly effects: Float64Array;
  private readonly structure: Structure;
  private readonly parameters: PtsrParameters;
  private readonly recursion: Recursion;
  private readonly theta: Float64Array;
  private raised = 0;

  constructor(
    structure: Structure,
    values: Float64Array,
    regressors: readonly Float64Array[],
    periods: number,
  ) {
    this.structure = structure;
    this.parameters = structure.unpack(values);
    this.recursion = new Recursion(structure, periods);
    this.theta = Float64Array.of(NaN, this.parameters.varphi);
    [this.y, this.mu, this.eta] = [1, 2, 3].map(() => new Float64Array(periods));
    this.effects = combineColumns(new Float64Array(periods), regressors, this.parameters.beta);
  }

  /** `when` names a period for a refusal. */
  run(memory: Memory, observe: Observe, when: (t: number) => string): void {
    const { structure, recursion, effects, theta } = this;
    recursion.begin(memory);
    for (let t = 0; t < effects.length; t++) {
      this.eta[t] = recursion.eta(t, effects[t], this.parameters);
      const mu = (this.mu[t] = theta[0] = structure.link.invert(this.eta[t]));
      if (!structure.admitsMean(mu)) {
        const problem = Number.isFinite(mu) ? `leaves its range (${formatNumber(mu)})` : 'overflows';
        refuse('parameters', `the mean ${problem} in ${when(t)}. ${LOG_LINK_ADVICE}`);
      }
      const drawn = observe(structure.law.distribution, theta, t);
      if (drawn < SMALLEST_NORMAL) this.raised++;
      const y = (this.y[t] = Math.max(drawn, SMALLEST_NORMAL));
      const linked = structure.p > 0 ? structure.arLink.apply(y) : y;
      if (!Number.isFinite(linked)) {
        const problem = Number.isFinite(y)
          ? `(${formatNumber(y)}) is outside the domain of arLink`
          : 'overflows';
        refuse('parameters', `the value drawn in ${when(t)} ${problem}. ${LOG_LINK_ADVICE}`);
      }
      recursion.record(t, effects[t], linked, y - mu);
    }
  }

  warnings(): string[] {
    if (this.raised === 0) return [];
    return [
      `${counted(this.raised, 'draw')} rounded to 0, and had to be raised to the smallest positive number.`,
    ];
  }
}
