import { add, copy } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyAAt } from '#core/linalg/products.ts';
import { dot } from '#core/linalg/vectors.ts';
import type { Draw } from '#core/mcmc/draws.ts';
import type { Chain, ChainContext, Sampler } from '#core/mcmc/sampler.ts';
import { RunningFit, type FitSums } from '../criteria.ts';
import { blocksOf, scalarNames } from '../layout.ts';
import type { PanelProblem } from '../problem.ts';
import { DataUnits } from '../scaling.ts';
import { startOf } from './start.ts';
import { Sweep, type SweepState } from './sweep.ts';

export interface PanelState extends SweepState {
  /** Only where some units' draws are not stored. */
  sums?: FitSums;
}

class PanelChain implements Chain<PanelState> {
  private readonly context: ChainContext<PanelProblem, null>;
  private readonly sweep: Sweep;
  private readonly dataUnits: DataUnits;
  private readonly running?: RunningFit;
  private readonly covariance: Matrix;
  private readonly coefficients: Matrix;

  constructor(context: ChainContext<PanelProblem, null>, saved?: PanelState) {
    const { problem, rng } = context;
    this.context = context;
    this.sweep = new Sweep(problem, saved ?? startOf(problem, rng));
    this.dataUnits = new DataUnits(problem.scaling, problem.spec.lags);
    if (problem.kept.length < problem.units.length) this.running = new RunningFit(problem, saved?.sums);
    const { n, k } = this.sweep.hierarchy.sizes;
    this.covariance = matrix(n, n);
    this.coefficients = matrix(k, n);
  }

  step(iteration: number): void {
    this.sweep.run(this.context.rng, iteration < this.context.warmup ? iteration + 1 : undefined);
  }

  keep(draw: Draw): void {
    const { problem } = this.context;
    this.writeHierarchy(draw);
    this.writeUnits(draw, problem.kept);
    this.writeEmptyCells(draw);
    this.running?.add((all) => this.writeUnits(all, [...problem.units.keys()]));
  }

  save(): PanelState {
    return { ...this.sweep.save(), sums: this.running?.sums };
  }

  private writeHierarchy(draw: Draw): void {
    const { dataUnits, coefficients } = this;
    const { scalars, nu, groups, spreadRoot, walks, membership, sizes } = this.sweep.hierarchy;
    for (const name of scalarNames(this.context.problem)) draw[name][0] = name === 'nu' ? nu : scalars[name];
    for (let j = 0; j < sizes.k; j++) draw.spread[j] = dot(spreadRoot.row(j), spreadRoot.row(j));
    groups.forEach(({ mean, sigma }, g) => {
      copy(coefficients, mean);
      add(coefficients, walks);
      dataUnits.coefficients(draw.groupCoef, g * coefficients.data.length, coefficients.data);
      dataUnits.covariance(draw.groupSigma, g * sizes.triangle, sigma.data);
    });
    draw.membership?.set(membership);
  }

  private writeUnits({ coef, sigma }: Draw, units: number[]): void {
    const { dataUnits, covariance } = this;
    const { members, hierarchy } = this.sweep;
    const { n, k, triangle } = hierarchy.sizes;
    units.forEach((c, place) => {
      dataUnits.coefficients(coef, place * n * k, members.coefficientsOf(c).data);
      multiplyAAt(covariance, members.all[c].sigmaRoot);
      dataUnits.covariance(sigma, place * triangle, covariance.data);
    });
  }

  private writeEmptyCells({ missing }: Draw): void {
    const { members, hierarchy } = this.sweep;
    let at = 0;
    for (const c of this.context.problem.kept) {
      const { cells, filled } = members.all[c].rows;
      for (let u = 0; u < cells.length; u++)
        missing[at++] = this.dataUnits.value(cells[u] % hierarchy.sizes.n, filled[u]);
    }
  }
}

export const sampler: Sampler<PanelProblem, null, PanelState> = {
  blocks: blocksOf,
  open: (context, saved) => new PanelChain(context, saved),
};
