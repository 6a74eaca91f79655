import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { loadTable } from '#core/data/load.ts';
import type { Table } from '#core/data/table.ts';
import { fitInMemory, runInMemory } from '#core/engine/fit.ts';
import { listPages, runPage } from '#core/engine/pages.ts';
import { planRun } from '#core/engine/plan.ts';
import { InputError } from '#core/errors.ts';
import type { RawSpec } from '#core/models/family.ts';
import type { Choices, Page } from '#core/views/page.ts';
import { drawsByName } from './calibration.ts';
import { exampleFile } from './cli.ts';

// Checks that every family's tests make.

export function exampleTable(name: string): Table {
  return loadTable([{ name, bytes: readFileSync(exampleFile(name)) }], {}).table;
}

/** The table with further or replaced series, each given by its value at a row. */
export function withSeries(table: Table, made: Record<string, (row: number) => number>): Table {
  const added = Object.entries(made).map(([name, at]) => ({
    name,
    values: Float64Array.from(table.periods, (_, row) => at(row)),
  }));
  return { ...table, series: [...table.series.filter(({ name }) => !Object.hasOwn(made, name)), ...added] };
}

export function valuesOf(table: Table, name: string): Float64Array {
  return table.series.find((series) => series.name === name)!.values;
}

/** The message with which `work` is refused. Anything else that it throws is a fault, and is thrown on. */
export function refusalOf(work: () => unknown): string {
  try {
    work();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  throw new Error('It was not refused.');
}

/** Chains that are closed and reopened every few iterations, from the stored spec, must give the same bits. */
export function expectExactResumption(spec: RawSpec, table: Table): void {
  const plan = planRun(spec, table);
  const [whole, broken] = [
    fitInMemory(plan),
    fitInMemory(planRun(JSON.parse(JSON.stringify(plan.spec)), table), 0),
  ];
  expect(drawsByName(broken)).toEqual(drawsByName(whole));
  expect(broken.states).toEqual(whole.states);
}

/** Runs a spec, and returns what its pages are built from. */
export function contentsOf(spec: RawSpec, table: Table) {
  const fit = runInMemory(spec, table);
  const plan = planRun({ ...spec, ...fit.problem.spec }, table);
  const requested = [...(plan.search ? [plan.search] : []), ...plan.analyses];
  return {
    plan,
    fit,
    analyses: requested.map((each) => ({ ...each, findings: () => fit.analyses.get(each.request.name)! })),
  };
}

/** Runs a spec and builds all its pages, by id. Each must be plain JSON with no NaN, and its views' ids distinct. */
export function pagesOf(spec: RawSpec, table: Table, choices: Choices = {}): Map<string, Page> {
  const run = contentsOf(spec, table);
  return new Map(
    listPages(run).map(({ id }) => {
      const page = runPage(run, id, choices);
      const text = JSON.stringify(page);
      expect(JSON.parse(text), id).toEqual(page);
      expect(text, id).not.toMatch(/NaN|undefined|Infinity/);
      expect(new Set(page.views.map((view) => view.id)).size, id).toBe(page.views.length);
      return [id, page];
    }),
  );
}
