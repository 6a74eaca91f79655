import { expect } from 'vitest';
import { noData, type Table } from '#core/data/table.ts';
import { fitInMemory } from '#core/engine/fit.ts';
import { planRun } from '#core/engine/plan.ts';
import { simulate } from '#core/engine/simulate.ts';
import type { LikelihoodEstimate } from '#core/likelihood/estimate.ts';
import type { RawSpec } from '#core/models/family.ts';

/** Simulates one path from a maximum-likelihood family and fits it. `misses` are the errors, in standard errors. */
export function recover(spec: RawSpec, table: Table = noData) {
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
