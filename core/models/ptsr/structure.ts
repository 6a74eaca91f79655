import { refuse } from '#core/errors.ts';
import { logarithmic } from '#core/likelihood/axes.ts';
import type { Coefficient } from '#core/likelihood/coefficients.ts';
import { heldByColumn, heldByLag } from '#core/likelihood/fields.ts';
import { countFrom, quantityName } from '#core/results/quantities.ts';
import { laws, links, type Link, type PositiveLaw } from './laws.ts';
import type { PtsrSpec } from './spec.ts';

export interface PtsrParameters {
  alpha: number;
  beta: Float64Array;
  phi: Float64Array;
  theta: Float64Array;
  /** NaN for a law that has none. */
  varphi: number;
}

function listLags(given: number | number[], field: string): number[] {
  if (!Array.isArray(given)) return countFrom(1, given);
  const odd = given.findIndex((lag, i) => i > 0 && lag <= given[i - 1]);
  if (odd >= 0) refuse(field, `must rise with no lag repeated, but ${given[odd]} follows ${given[odd - 1]}.`);
  return given;
}

/** A checked spec, apart from any data. Its coefficients run α, β, φ, θ, ϕ. */
export class Structure {
  readonly spec: Omit<PtsrSpec, 'seed'>;
  readonly law: PositiveLaw;
  readonly link: Link;
  readonly arLink: Link;
  readonly lags: number[];
  readonly maLags: number[];
  /** The longest lags. */
  readonly p: number;
  readonly q: number;
  /** 1 if the regressors' effect is taken out of the lagged values, else 0. */
  readonly inAr: number;
  /** Where each kind of coefficient starts. */
  readonly at: Record<'beta' | 'phi' | 'theta' | 'varphi', number>;
  readonly coefficients: Coefficient[];

  constructor(spec: Structure['spec']) {
    this.spec = spec;
    this.law = laws[spec.distribution];
    this.link = links[spec.link];
    this.arLink = links[spec.arLink ?? spec.link];
    this.lags = listLags(spec.lags, 'lags');
    this.maLags = listLags(spec.maLags, 'maLags');
    this.p = this.lags.at(-1) ?? 0;
    this.q = this.maLags.at(-1) ?? 0;
    this.inAr = Number(spec.exogenousInAr);
    const beta = Number(spec.intercept);
    const phi = beta + spec.exogenous.length;
    const theta = phi + this.lags.length;
    this.at = { beta, phi, theta, varphi: theta + this.maLags.length };
    this.coefficients = [...this.meanCoefficients(), ...this.spreadCoefficient()];
  }

  /** The arrays share the memory of `values`. */
  unpack(values: Float64Array): PtsrParameters {
    const { beta, phi, theta, varphi } = this.at;
    return {
      alpha: this.spec.intercept ? values[0] : 0,
      beta: values.subarray(beta, phi),
      phi: values.subarray(phi, theta),
      theta: values.subarray(theta, varphi),
      varphi: values[varphi] ?? NaN,
    };
  }

  admitsMean(mu: number): boolean {
    return mu > (this.law.meanFloor ?? 0) && mu < Infinity;
  }

  private meanCoefficients(): Coefficient[] {
    const { intercept, exogenous, parameters } = this.spec;
    if (!intercept && parameters.alpha !== undefined)
      refuse('parameters.alpha', 'is given, but intercept is false.');
    const byLag = (block: 'phi' | 'theta', lags: number[], what: string): Coefficient[] =>
      heldByLag(parameters[block], lags.length, `parameters.${block}`).map((held, i) => ({
        name: quantityName(block, [lags[i]]),
        meaning: `${what} at lag ${lags[i]}`,
        held,
      }));
    return [
      ...(intercept ? [{ name: 'alpha', meaning: 'Constant', held: parameters.alpha }] : []),
      ...heldByColumn(parameters.beta, exogenous, 'parameters.beta').map((held, j) => ({
        name: quantityName('beta', [`${exogenous[j]}.l0`]),
        meaning: `Effect of ${exogenous[j]}`,
        held,
      })),
      ...byLag('phi', this.lags, 'Own value'),
      ...byLag('theta', this.maLags, 'Error'),
    ];
  }

  private spreadCoefficient(): Coefficient[] {
    const { varphi: meaning, varphiFloor: floor = 0, distribution } = this.law;
    const held = this.spec.parameters.varphi;
    const name = this.spec.distribution;
    if (!meaning)
      return held === undefined ? [] : refuse('parameters.varphi', `the ${name} distribution has none.`);
    if (held !== undefined && held <= floor) {
      refuse('parameters.varphi', `must be above ${floor} for the ${name} distribution, not ${held}.`);
    }
    const axis = logarithmic({ floor, most: distribution.parameters[1].ceiling });
    return [{ name: 'varphi', meaning, held, axis, untested: true }];
  }
}
