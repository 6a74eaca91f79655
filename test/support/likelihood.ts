import { expect } from 'vitest';
import { noData, type Table } from '#core/data/table.ts';
import { fitInMemory, runInMemory } from '#core/engine/fit.ts';
import { planRun } from '#core/engine/plan.ts';
import { simulate } from '#core/engine/simulate.ts';
import type { LikelihoodEstimate } from '#core/likelihood/estimate.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import type { Family, RawSpec } from '#core/models/family.ts';
import { Rng } from '#core/random/rng.ts';
import type { Summary } from '#core/results/quantities.ts';
import { Controls } from '#core/views/page.ts';
import { exampleTable, pagesOf } from './families.ts';

// Checks for the families that are fitted by maximum likelihood.

/** Simulates one path from a maximum-likelihood family and fits it. `misses` are the errors, in standard errors. */
function recover(spec: RawSpec, table: Table = noData) {
  const simulated = simulate(spec, table);
  const { spec: fitSpec, truth } = simulated.generator.recovery!(simulated.spec, simulated);
  const estimate = fitInMemory(planRun(fitSpec, simulated.table())).estimate as LikelihoodEstimate;
  const misses = new Map(
    estimate.coefficients.map(({ name, value, se }) => [name, (value - truth.get(name)!) / se!]),
  );
  return { estimate, misses };
}

/** The fit must converge with no warning, and every estimate lie within four standard errors of the truth. */
export function expectRecovery(spec: RawSpec, table?: Table): void {
  const { estimate, misses } = recover(spec, table);
  expect(estimate.warnings).toEqual([]);
  expect([...misses].filter(([, miss]) => !(Math.abs(miss) < 4))).toEqual([]);
}

/** A spec's quantities and those of its analyses, from `fit`. */
export function fittedQuantities(spec: RawSpec, table: Table): Record<string, Summary> {
  const { results, analyses } = runInMemory(spec, table);
  return Object.fromEntries([results, ...analyses.values()].flatMap(({ quantities }) => [...quantities]));
}

export function simulatedQuantities(spec: RawSpec, table: Table = noData): Record<string, Summary> {
  return Object.fromEntries(simulate(spec, table).quantities);
}

/** The starter, the examples, the replicates and the spec made from a fit must all run, and draw their pages. */
export function expectWholeFamily({ model, generator, examples }: Family): void {
  expectRecovery(generator!.starter);
  for (const { spec, data } of examples) {
    const table = exampleTable(data);
    pagesOf(spec, table);
    const fit = runInMemory(spec, table);
    expect((fit.estimate as LikelihoodEstimate).warnings).toEqual([]);
    const { observed, simulated } = withWorkspace(() => model!.replicate!(fit, 2, Rng.from(1)));
    expect(simulated.map(([path]) => path.filter(Number.isFinite).length)).toEqual([
      observed[0].length,
      observed[0].length,
    ]);
    const { analyses, ...own } = spec;
    const size = { length: 20, paths: 3 };
    const again = simulate({ ...JSON.parse(JSON.stringify(generator!.fromFit!(fit))), ...size }, table);
    expect(again.quantities).toEqual(simulate({ ...own, ...size }, table).quantities);
    for (const page of generator!.pages)
      expect(JSON.stringify(page.build(again, new Controls()))).not.toMatch(/NaN|undefined/);
  }
}
