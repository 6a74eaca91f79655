import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { describe, expect, it } from 'vitest';
import { loadTable } from '#core/data/load.ts';
import { noData, unitsOf } from '#core/data/table.ts';
import { summariseInMemory } from '#core/engine/fit.ts';
import { planRun } from '#core/engine/plan.ts';
import { simulate } from '#core/engine/simulate.ts';
import { ownFields, readingOf } from '#core/engine/spec.ts';
import { dataFile } from '#core/lab/files.ts';
import { specFromFit } from '#core/lab/from-fit.ts';
import { recoveryPage, simulationPage, simulationTabs } from '#core/lab/pages.ts';
import { checkReplicates } from '#core/lab/predictive-check.ts';
import { recoveryOf, replicate } from '#core/lab/replication.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { families } from '#core/models/registry.ts';
import { Rng } from '#core/random/rng.ts';
import { valueAt } from '#renderer/form/values.ts';
import { exampleFile } from '#test/support/cli.ts';

const brief = { chains: 2, warmup: 100, draws: 100 };

function expectDrawable(page) {
  const text = JSON.stringify(page);
  expect(page.views.length).toBeGreaterThan(0);
  expect(JSON.parse(text)).toEqual(page);
  expect(text).not.toMatch(/NaN|undefined|Infinity/);
}

function expectRepeatable(spec, table, fit?) {
  const [first, again, other] = [5, 5, 6].map((seed) => simulate({ ...spec, seed }, table, fit));
  expect(again.table()).toEqual(first.table());
  expect(other.table()).not.toEqual(first.table());
  for (const { id } of simulationTabs(first)) expectDrawable(simulationPage(first, id, {}));
}

describe.each(families.filter(({ generator }) => generator && !generator.needsData))(
  '$name’s starter',
  (family) => {
    const generator = family.generator!;
    const spec = { model: family.name, ...generator.starter };

    it('simulates, repeats from its seed and builds its pages', () => expectRepeatable(spec, noData));

    it.each(['csv', 'xlsx'] as const)('reads back from %s', async (format) => {
      const table = simulate(spec, noData).table();
      const file = { name: `made.${format}`, bytes: await dataFile(table, format) };
      const read = loadTable([file], table.panel ? { import: { unit: table.panel.column } } : {}).table;
      const numbers = (whole) =>
        unitsOf(whole).map(({ table: own }) => [
          own.periods,
          own.series.map(({ name, values }) => [name, values]),
        ]);
      expect(numbers(read)).toEqual(numbers(table));
    });

    it.runIf(generator.grids)('names the rows and columns of its matrices', () => {
      const grids = Object.entries(generator.grids!(ownFields(spec)));
      expect(grids.length).toBeGreaterThan(0);
      for (const [path, { rows, columns }] of grids) {
        const matrix = valueAt(spec, path) as number[][] | undefined;
        if (matrix) expect([rows?.length, columns?.length]).toEqual([matrix.length, matrix[0].length]);
      }
    });

    it.runIf(generator.recovery)('is fitted by its recovery spec, which finds most of the truth', () => {
      const made = simulate(spec, noData);
      const quick =
        recoveryOf(made).spec.sampler && 'sampler' in (made.spec as object) ? { sampler: brief } : {};
      const replication = replicate({ spec: { ...spec, ...quick }, table: noData }, 0);
      const judged = replication.parameters.filter(({ interval }) => interval);
      expect(judged.length, replication.failure).toBeGreaterThan(1);
      // Twice a 90% interval reaches beyond three standard errors.
      const near = judged.filter(
        ({ truth, estimate, interval }) => Math.abs(truth - estimate) <= interval![1] - interval![0],
      );
      expect(near.length / judged.length).toBeGreaterThan(0.8);
      expectDrawable(recoveryPage([replication], {}));
    });
  },
);

// The pool has no model of its own to simulate from.
it.each(families.filter(({ name, model }) => model && name !== 'pool'))(
  '$name’s fitted example replicates, and can be simulated from',
  (family) => {
    const [{ data, spec }] = family.examples;
    const { table } = loadTable(
      [{ name: data, bytes: readFileSync(exampleFile(data)) }],
      readingOf(spec).reading,
    );
    const sampler = family.model!.sampler ? { sampler: brief } : {};
    const fit = summariseInMemory(planRun({ ...spec, ...sampler, analyses: [] }, table));

    const checked = checkReplicates(withWorkspace(() => family.model!.replicate!(fit, 20, Rng.from(1))));
    expect(checked.length).toBeGreaterThan(0);
    for (const { replicates, statistics } of checked) {
      expect(replicates).toHaveLength(20);
      expect(statistics.length).toBeGreaterThan(0);
    }

    const sameFit = (plan) =>
      isDeepStrictEqual(plan.problem.spec, fit.problem.spec) ? fit : summariseInMemory(plan);
    const onward = JSON.parse(JSON.stringify(specFromFit(family, fit)));
    expectRepeatable({ ...onward, paths: 2 }, table, sameFit);
  },
);

it('warns of an explosive VAR that has not yet overflowed, and not of a random walk', () => {
  const warningsAt = (slope) =>
    simulate({ model: 'calibrated-var', series: ['Y'], coef: [[0, slope]], length: 50 }, noData).warnings;
  expect(warningsAt(1.05)).toEqual([expect.stringContaining('largest root is 1.050')]);
  expect(warningsAt(1)).toEqual([]);
});
