import { scaleColumns } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyAx } from '#core/linalg/products.ts';
import { addProducts, divideEach, expEach, rootEach } from '#core/linalg/vectors.ts';
import { vector, vectorOf } from '#core/linalg/workspace.ts';
import { loadingAt } from '../layout.ts';
import type { TvpProblem } from '../problem.ts';
import type { Equation } from './equation.ts';

/** What turns each of equation i's states, and so its mean and drift, from working units into the data's. */
export function stateFactors({ responses, regressors }: TvpProblem, i: number): number[] {
  return [...regressors, ...responses.slice(0, i)].map(({ scale }) => responses[i].scale / scale);
}

/** Some columns of an equation's states, their place in the snapshots, and how to convert them. */
interface Conversion {
  from: Matrix;
  to: Matrix;
  factors: Float64Array;
  shifts: Float64Array;
}

/** The snapshots of all periods, in the data's units. */
export class Snapshots {
  /** A row for each period. */
  readonly all: Matrix;
  private readonly problem: TvpProblem;
  private readonly equations: Equation[];
  private readonly conversions: Record<'coefficients' | 'loadings', Conversion>[];
  private readonly centres: Float64Array;
  private readonly scratch: Float64Array;
  private readonly spread: Float64Array;

  constructor(problem: TvpProblem, equations: Equation[]) {
    const { layout, observations, regressors } = problem;
    const { d } = layout;
    const periods = observations.length;
    this.problem = problem;
    this.equations = equations;
    this.all = matrix(periods, layout.size);
    this.conversions = equations.map(({ states }, i) => {
      const conversion = (first: number, count: number, place: number): Conversion => ({
        from: states.block(0, first, periods, count),
        to: this.all.block(0, place, periods, count),
        factors: vectorOf(stateFactors(problem, i).slice(first, first + count)),
        shifts: vector(count),
      });
      return { coefficients: conversion(0, d, i * d), loadings: conversion(d, i, loadingAt(layout, i, 0)) };
    });
    this.centres = vectorOf(regressors.map(({ centre }) => centre));
    this.scratch = vector(periods);
    this.spread = vector(periods);
  }

  update(): void {
    this.conversions.forEach(({ coefficients, loadings }, i) => {
      scaleColumns(coefficients.to, coefficients.from, coefficients.factors, coefficients.shifts);
      scaleColumns(loadings.to, loadings.from, loadings.factors, loadings.shifts);
      if (this.problem.spec.intercept) this.uncentre(i, coefficients.to);
      this.writeSeries(i);
    });
  }

  /** The intercept gains ȳ_i − Σ slope_j x̄_j. */
  private uncentre(i: number, coefficients: Matrix): void {
    const { scratch } = this;
    const { centre } = this.problem.responses[i];
    multiplyAx(scratch, coefficients, this.centres);
    for (let t = 0; t < scratch.length; t++)
      coefficients.set(t, 0, coefficients.get(t, 0) + centre - scratch[t]);
  }

  private writeSeries(i: number): void {
    const { all, equations, scratch, spread } = this;
    const { layout } = this.problem;
    const { centre, scale } = this.problem.responses[i];
    const { loadings, fitted, state } = equations[i];
    const { h } = state.volatility;
    const shift = 2 * Math.log(scale);
    expEach(spread, h);
    for (let j = 0; j < i; j++) {
      divideEach(scratch, loadings[j], equations[j].volatility.precision);
      addProducts(spread, scratch, loadings[j]);
    }
    rootEach(spread, spread);
    const { data, stride } = all;
    const [ofH, ofSpread, ofFitted] = [layout.logVariance, layout.volatility, layout.fitted];
    for (let t = 0, at = i; t < h.length; t++, at += stride) {
      data[at + ofH] = h[t] + shift;
      data[at + ofSpread] = scale * spread[t];
      data[at + ofFitted] = centre + scale * fitted[t];
    }
  }
}
