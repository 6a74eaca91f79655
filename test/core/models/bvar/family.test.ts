import { describe, expect, it } from 'vitest';
import { noData } from '#core/data/table.ts';
import { mean } from '#core/diagnostics/statistics.ts';
import { runInMemory } from '#core/engine/fit.ts';
import { planRun } from '#core/engine/plan.ts';
import { simulate } from '#core/engine/simulate.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { bvar } from '#core/models/bvar/index.ts';
import { Rng } from '#core/random/rng.ts';
import type { TextView } from '#core/views/view.ts';
import {
  exampleTable,
  expectExactResumption,
  pagesOf,
  refusalOf,
  valuesOf,
  withSeries,
} from '#test/support/families.ts';

const macro = exampleTable('us-macro.csv');
const table = withSeries(macro, {
  line: (row) => row,
  early: (row) => Number(row === 0),
  huge: (row) => 1e170 * valuesOf(macro, 'infl')[row],
});
const sampler = { chains: 2, warmup: 100, draws: 100 };
const base = { model: 'bvar', series: ['growth', 'infl', 'tbilrate'], lags: 2, sampler };
const pandemic = { from: '2008-Q3' };

describe('refuses', () => {
  it.each([
    [{ lags: 0 }, 'lags: must be at least 1'],
    [{ lags: 100 }, 'lags: the sample 1959-Q2 to 2009-Q3 is too short'],
    [{ exogenous: ['unemp'], exogenousLags: 3 }, 'exogenousLags: is 3'],
    [{ exogenous: ['early'] }, 'exogenous: "early" is constant (0) from 1959-Q4'],
    [{ series: ['line'] }, '"line" is fitted exactly by its own lags'],
    [{ series: ['huge'] }, '"huge" reaches'],
    [{ prior: { lambda: 1e200 } }, 'of an extreme size'],
    [{ prior: { lambda: 0 } }, 'prior.lambda: must be above 0'],
    [{ prior: { lambda: { sd: -1 } } }, 'prior.lambda.sd: must be above 0'],
    [{ prior: { soc: { min: 60 } } }, 'prior.soc.min: must be below max'],
    [{ prior: { psi: { min: 1e9 } } }, 'prior.psi.min: must be below max'],
    [
      { prior: { psi: { scale: [1, 2] } } },
      'prior.psi.scale: needs one value for each series (3), but has 2',
    ],
    [{ prior: { mean: [1, 1] } }, 'prior.mean: needs one value'],
    [{ prior: { mean: [[1], [1], [1]] } }, 'prior.mean: needs 3 rows of 7'],
    [{ prior: { dummyMean: [1] } }, 'prior.dummyMean'],
    [{ prior: { lamda: 1 } }, 'prior.lamda: there is no such field'],
    [{ pandemic: { from: '2020-Q1' } }, 'pandemic.from: "2020-Q1" is not among'],
    [{ pandemic: { from: '1960-Q4' } }, 'pandemic.from: needs 5 fitted periods'],
    [{ pandemic: { ...pandemic, scales: [0.5] } }, 'pandemic.scales[0]: must be at least 1'],
    [{ pandemic: { ...pandemic, decay: 1 } }, 'pandemic.decay: must be below 1'],
  ])('%j', (fields, message) => {
    expect(refusalOf(() => runInMemory({ ...base, ...fields }, table))).toContain(message);
  });
});

describe('runs, shows every page and resumes exactly', () => {
  it.each([
    {},
    { series: ['infl'], sampler: { chains: 1, warmup: 0, draws: 15, thin: 3 } },
    { series: ['line', 'infl'], prior: { psi: [1, 1] } },
    { series: ['tbilrate', 'infl', 'realint', 'unemp'], lags: 4, sample: { from: '2007-Q1' } },
    { prior: { lambda: 0.2, alpha: 0, sur: 1 }, pandemic: { ...pandemic, scales: [2, 5], decay: 0 } },
    { prior: { lambda: { mode: 9 }, alpha: true, soc: true, sur: true, psi: {} }, pandemic },
    { hyperparameters: 'mode', exogenous: ['unemp'], exogenousLags: 2, sample: { to: '2008-Q4' }, pandemic },
  ])('%j', (fields) => {
    const spec = { ...base, ...fields, analyses: [{ kind: 'forecast', horizon: 3 }] };
    expect([...pagesOf(spec, table).keys()]).toEqual(
      expect.arrayContaining(['coefficients', 'fit', 'prior', 'methods']),
    );
    expectExactResumption(spec, table);
  });
});

it('sets δ and ψ from normal times only', () => {
  const automatic = (fields: object) =>
    [...runInMemory({ ...base, ...fields }, table).results.quantities].filter(([name]) =>
      name.startsWith('prior.'),
    );
  const found = automatic({ pandemic });
  expect(found).toEqual(automatic({ sample: { to: '2008-Q2' } }));
  expect(found.slice(0, 3).map(([, { value }]) => value)).toEqual([0, 0, 1]);
});

it.each([
  [{ prior: { lambda: { min: 2 } } }, 'lambda presses on its lower bound, 2'],
  [{ prior: { lambda: { max: 0.01 } }, hyperparameters: 'mode' }, 'lambda presses on its upper bound, 0.01'],
  [{ prior: { mean: 0, soc: true } }, 'prior.soc has no effect'],
  [{ pandemic: { from: '2009-Q2' } }, 'Only 2 of the 3 pandemic scales'],
])('warns of %j', (fields, warning) => {
  expect(runInMemory({ ...base, ...fields }, table).results.warnings.join()).toContain(warning);
});

describe('suggests', () => {
  const follow = (spec: object, data: typeof table, page: string, id: string) => {
    const view = pagesOf({ ...spec }, data)
      .get(page)!
      .views.find((each) => each.id === id) as TextView | undefined;
    const link = view?.actions?.[0].link;
    return link && 'variant' in link ? { ...spec, ...link.variant } : undefined;
  };

  it('the unit-root priors for series in levels, once', () => {
    const suggested = follow({ ...base, series: ['lgdp', 'lcpi'] }, table, 'prior', 'unit-roots')!;
    expect(planRun(suggested, table).blocks.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['soc', 'sur']),
    );
    expect(follow(suggested, table, 'prior', 'unit-roots')).toBeUndefined();
    expect(follow(base, table, 'prior', 'unit-roots')).toBeUndefined();
  });

  it('pandemic volatility after an extreme residual in 2020', () => {
    const calm = {
      ...macro,
      periods: macro.periods.map((period) => `${Number(period.slice(0, 4)) + 11}${period.slice(4)}`),
    };
    const shaken = withSeries(calm, {
      growth: (row) => (calm.periods[row] === '2020-Q2' ? -60 : valuesOf(calm, 'growth')[row]),
    });
    expect(follow(base, calm, 'fit', 'pandemic')).toBeUndefined();
    expect(follow(base, shaken, 'fit', 'pandemic')).toMatchObject({ pandemic: { from: '2020-Q1' } });
  });
});

it('carries the pandemic scale on into the forecast', () => {
  const spread = (decay: number) => {
    const spec = {
      ...base,
      pandemic: { from: '2009-Q2', scales: [1, 21], decay },
      analyses: [{ kind: 'forecast' }],
    };
    return runInMemory(spec, table).analyses.get('forecast')!.quantities.get('forecast[growth,1]')!.sd!;
  };
  expect(spread(0.9) / spread(0.5)).toBeCloseTo((1 + 20 * 0.9) / (1 + 20 * 0.5), 1);
});

describe('simulation from the fit', () => {
  const spec = {
    ...base,
    exogenous: ['unemp'],
    sample: { to: '2008-Q3' },
    sampler: { chains: 2, draws: 1000 },
  };

  it('has the law of the forecast', () => {
    const { quantities, analyses } = simulate(
      { ...spec, length: 4, paths: 4000, analyses: [{ kind: 'forecast', horizon: 4 }] },
      table,
    );
    for (const name of base.series) {
      const [made, forecast] = [
        quantities.get(`y[${name},4]`)!,
        analyses.get('forecast')!.quantities.get(`forecast[${name},4]`)!,
      ];
      expect(Math.abs(made.mean! - forecast.mean!)).toBeLessThan(4 * Math.hypot(made.mcse!, forecast.mcse!));
      expect(Math.abs(made.sd! / forecast.sd! - 1)).toBeLessThan(0.08);
    }
  });

  it('becomes a dated data set with its outside series', () => {
    const made = simulate({ ...spec, length: 2, burn: 1, future: { unemp: [5, 6] } }, table).table();
    expect(made.periods).toEqual(['2009-Q1', '2009-Q2']);
    expect([...valuesOf(made, 'unemp')]).toEqual([6, valuesOf(table, 'unemp').at(-2)]);
  });

  it('says what it lacks', () => {
    expect(refusalOf(() => simulate({ ...spec, length: 9 }, table))).toContain(
      '"unemp" is needed up to step 9',
    );
    expect(refusalOf(() => simulate(base, noData))).toContain('needs data');
  });

  it('replicates the sample about the observed level', () => {
    const fit = runInMemory(base, table);
    const { periods, observed, simulated } = withWorkspace(() =>
      bvar.model!.replicate!(fit, 50, Rng.from(1)),
    );
    expect(periods).toEqual(fit.problem.observations);
    expect(simulated).toHaveLength(50);
    expect(Math.abs(mean(simulated.map(([growth]) => mean(growth))) - mean(observed[0]))).toBeLessThan(0.4);
  });
});
