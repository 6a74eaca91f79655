import { describe, expect, test } from 'vitest';
import { runInMemory } from '#core/engine/fit.ts';
import { InputError } from '#core/errors.ts';
import { families, familyNamed } from '#core/models/registry.ts';
import { changed, cutExample, oddities, outcomeOf } from '#test/support/odd-data.ts';

function expectSound(outcome: InputError | string[]): void {
  if (outcome instanceof InputError) expect(outcome.field, outcome.message).toBeDefined();
  else expect(outcome).toEqual([]);
}

// The pool only fits the other families.
const fitted = families.filter(({ name, model }) => model && name !== 'pool');

describe.each(fitted)('$name gives finite results or names a cause', { timeout: 60_000 }, (family) => {
  const [spec, table] = cutExample(family);

  test('and takes the example as it is', () => expect(outcomeOf(spec, table)).toEqual([]));

  test.each(Object.keys(oddities))('with %s', (name) => {
    expectSound(outcomeOf(spec, changed(table, spec.series as string[], oddities[name])));
  });

  test.each([3, 14])('with %i rows', (rows) => expectSound(outcomeOf(...cutExample(family, rows))));
});

test.each(['bvar', 'tar'])('%s refuses a level that would swamp its cross-products', (name) => {
  const [spec, table] = cutExample(familyNamed(name));
  const raised = changed(table, ['infl'], (value) => 2e7 + value);
  expect(() => runInMemory(spec, raised)).toThrow('series: "infl" varies too little about its level');
});

describe('forecasts follow a change of units', { timeout: 60_000 }, () => {
  const factors = [3e4, 7e-5, 1];

  test.each([
    ['bvar', 0],
    ['tar', 0],
    ['tvp', 500],
    ['msbvar', 500],
    ['panel', 500],
    ['midas', 500],
    ['garch', 500],
    ['gas', 500],
    ['ptsr', 0],
  ])('%s, with the origin moved by %i', (name, shift) => {
    const [example, table] = cutExample(familyNamed(name));
    // Rounding alone parts two time-varying chains after some forty iterations.
    const short = example.sampler ? { sampler: { chains: 1, warmup: 12, draws: 10 } } : {};
    const spec = { ...example, ...familyNamed(name).starter, ...short };
    const series = example.series as string[];
    const moved = changed(table, series, (value, at) => factors[at.series] * (value + shift));
    const [before, after] = [table, moved].map((data) => [...runInMemory(spec, data).analyses.values()][0]);
    const forecasts = [...before.quantities].filter(([quantity]) => /^\w+\[/.test(quantity));
    expect(forecasts.length).toBeGreaterThan(0);
    for (const [quantity, figures] of forecasts) {
      const factor = factors[series.findIndex((each) => quantity.split(/[[,]/).includes(each))];
      const { q84, value } = after.quantities.get(quantity)!;
      const gap = (q84 ?? value)! / factor - shift - (figures.q84 ?? figures.value)!;
      expect(Math.abs(gap) / (figures.sd ?? figures.se)!, quantity).toBeLessThan(1e-3);
    }
  });
});
