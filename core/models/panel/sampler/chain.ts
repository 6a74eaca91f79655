import { add, copy } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyAtA } from '#core/linalg/products.ts';
import { dot } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import type { Draw } from '#core/mcmc/draws.ts';
import type { Chain, ChainContext, Sampler } from '#core/mcmc/sampler.ts';
import { overrelaxNormals } from '#core/random/overrelaxed-normals.ts';
import { RunningFit, type FitSums } from '../criteria.ts';
import { blocksOf, scalarNames } from '../layout.ts';
import type { PanelProblem } from '../problem.ts';
import { DataUnits } from '../scaling.ts';
import { startOf } from './start.ts';
import { Sweep, type SweepState } from './sweep.ts';

export interface PanelState extends SweepState {
  /** Only where some units' draws are not stored. */
  sums?: FitSums;
  normals: Float64Array;
}

class PanelChain implements Chain<PanelState> {
  private readonly context: ChainContext<PanelProblem, null>;
  private readonly sweep: Sweep;
  private readonly dataUnits: DataUnits;
  private readonly running?: RunningFit;
  private readonly covariance: Matrix;
  private readonly coefficients: Matrix;
  /** The standard normals behind the A_c that are kept, unit above unit. */
  private readonly normals: Matrix;
  private readonly unitNormals: Matrix[];
  private readonly scratch: Float64Array;

  constructor(context: ChainContext<PanelProblem, null>, saved?: PanelState) {
    const { problem, rng } = context;
    this.context = context;
    this.sweep = new Sweep(problem, saved ?? startOf(problem, rng));
    this.dataUnits = new DataUnits(problem.scaling, problem.spec.lags);
    if (problem.kept.length < problem.units.length) this.running = new RunningFit(problem, saved?.sums);
    const { n, k } = this.sweep.hierarchy.sizes;
    this.covariance = matrix(n, n);
    this.coefficients = matrix(k, n);
    this.normals = matrix(problem.units.length * k, n);
    this.unitNormals = problem.units.map((_, c) => this.normals.block(c * k, 0, k, n));
    this.scratch = vector(this.normals.data.length);
    if (saved) this.normals.data.set(saved.normals);
    else rng.fillNormal(this.normals.data);
  }

  step(iteration: number): void {
    this.sweep.run(this.context.rng, iteration < this.context.warmup ? iteration + 1 : undefined);
  }

  keep(draw: Draw): void {
    const { problem, rng } = this.context;
    overrelaxNormals(rng, this.normals.data, this.scratch);
    this.writeHierarchy(draw);
    this.writeUnits(draw, problem.kept);
    this.writeEmptyCells(draw);
    this.running?.add((all) => this.writeUnits(all, [...problem.units.keys()]));
  }

  save(): PanelState {
    return { ...this.sweep.save(), sums: this.running?.sums, normals: this.normals.data };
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
      dataUnits.coefficients(coef, place * n * k, members.coefficientsFrom(c, this.unitNormals[c]).data);
      multiplyAtA(covariance, members.all[c].turnedRoot);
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
