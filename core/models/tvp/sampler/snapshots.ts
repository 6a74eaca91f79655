import { scaleColumns, transpose } from '#core/linalg/entrywise.ts';
import { matrix, rowsOf, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyAx } from '#core/linalg/products.ts';
import { addProducts, affineEach, divideEach, expEach, rootEach } from '#core/linalg/vectors.ts';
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
  private readonly isCentred: boolean;
  private readonly scratch: Float64Array;
  /** The snapshots' last entries, which are by series; and the same with a row for each entry. */
  private readonly bySeries: { columns: Matrix; rows: Matrix; runs: Float64Array[] };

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
    this.isCentred = [...regressors, ...problem.responses].some(({ centre }) => centre !== 0);
    this.scratch = vector(periods);
    const rows = matrix(layout.size - layout.logVariance, periods);
    this.bySeries = {
      columns: this.all.block(0, layout.logVariance, periods, rows.rows),
      rows,
      runs: rowsOf(rows),
    };
  }

  update(): void {
    for (let i = 0; i < this.conversions.length; i++) {
      const { coefficients, loadings } = this.conversions[i];
      scaleColumns(coefficients.to, coefficients.from, coefficients.factors, coefficients.shifts);
      scaleColumns(loadings.to, loadings.from, loadings.factors, loadings.shifts);
      if (this.isCentred) this.uncentre(i, coefficients.to);
      this.writeSeries(i);
    }
    transpose(this.bySeries.columns, this.bySeries.rows);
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
    const { equations, scratch } = this;
    const { layout } = this.problem;
    const { centre, scale } = this.problem.responses[i];
    const { loadings, fitted, state } = equations[i];
    const { runs } = this.bySeries;
    const spread = runs[layout.volatility - layout.logVariance + i];
    affineEach(runs[i], state.h, 1, 2 * Math.log(scale));
    affineEach(runs[layout.fitted - layout.logVariance + i], fitted, scale, centre);
    expEach(spread, state.h);
    for (let j = 0; j < i; j++) {
      divideEach(scratch, loadings[j], equations[j].precision);
      addProducts(spread, scratch, loadings[j]);
    }
    rootEach(spread, spread);
    affineEach(spread, spread, scale, 0);
  }
}
