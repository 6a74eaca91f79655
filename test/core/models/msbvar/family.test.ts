import { describe, expect, it } from 'vitest';
import { mean, median } from '#core/diagnostics/statistics.ts';
import { runInMemory } from '#core/engine/fit.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { Gibbs } from '#core/models/msbvar/gibbs.ts';
import { msbvar } from '#core/models/msbvar/index.ts';
import { parameterBlocks, unflatten } from '#core/models/msbvar/order.ts';
import type { MsbvarProblem } from '#core/models/msbvar/problem.ts';
import { Rng } from '#core/random/rng.ts';
import { pointOf } from '#core/results/quantities.ts';
import type { TableView, TextView } from '#core/views/view.ts';
import { drawsByName } from '#test/support/calibration.ts';
import {
  exampleTable,
  expectExactResumption,
  pagesOf,
  refusalOf,
  valuesOf,
  withSeries,
} from '#test/support/families.ts';

const macro = exampleTable('us-macro.csv');
const growth = valuesOf(macro, 'growth');
const table = withSeries(macro, {
  pegged: (row) => (row > 80 && row < 140 ? 2 : growth[row]),
  doubled: (row) => 2 * growth[row],
  distant: (row) => 1e9 + 1000 * growth[row],
  cycle: (row) => 100 * (Math.floor(row / 5) % 3) + growth[row],
  trend: (row) => row,
  opening: (row) => +(row === 0),
});
const specOf = (more: object = {}) => ({
  model: 'msbvar',
  series: ['growth', 'tbilrate'],
  sampler: { chains: 2, warmup: 100, draws: 300 },
  ...more,
});
const run = (more?: object) => runInMemory(specOf(more), table);
const figure = (fit: ReturnType<typeof run>, name: string) => pointOf(fit.results.quantities.get(name));
const byRate = { order: { series: 'tbilrate' } };

describe('numbering', () => {
  it('by persistence moves every block of a draw together', () => {
    const fit = run({ series: ['growth'], regimes: 3, order: { by: 'persistence' } });
    const problem = fit.problem as MsbvarProblem;
    const lastChances = [0, 0, 0];
    const varianceOrders = new Set<boolean>();
    fit.draws.forEach([...parameterBlocks, 'logLik', 'duration'], (draw) => {
      const point = unflatten(problem, draw);
      const stays = point.transition.map((row, r) => row[r]);
      expect(stays).toEqual(stays.toSorted((a, b) => a - b));
      expect(draw.duration[0]).toBeCloseTo(1 / (1 - stays[0]), 6);
      varianceOrders.add(draw.sigma[0] < draw.sigma[2]);
      withWorkspace(() => {
        const { filter } = new Gibbs(problem, Rng.from(1), point);
        expect(filter.logLikelihood()).toBeCloseTo(draw.logLik[0], 8);
        lastChances.forEach((_, r) => (lastChances[r] += filter.filtered.get(r, 200) / 600));
      });
    });
    expect(varianceOrders.size).toBe(2);
    const last = drawsByName(fit).get('lastRegime')!;
    lastChances.forEach((chance, r) => {
      expect(figure(fit, `filtered[${r + 1},2009-Q3]`)).toBeCloseTo(chance, 8);
      expect(figure(fit, `probability[${r + 1},2009-Q3]`)).toBeCloseTo(mean(last.map((s) => +(s === r))), 12);
    });
  });

  it('warns of a key that blends the regimes, and names a better one', () => {
    expect(run({ order: { by: 'level', series: 'tbilrate' } }).results.warnings[0]).toMatch(
      /overlap in the level of tbilrate.*variance of tbilrate separates/,
    );
    expect(run(byRate).results.warnings.join()).not.toContain('overlap');
  });
});

describe('results', () => {
  it('do not depend on the origin or the units of the data', () => {
    const [plain, distant] = ['growth', 'distant'].map((name) => run({ series: [name] }));
    expect(figure(distant, 'mode.coef[2,distant,distant.l1]')).toBeCloseTo(
      figure(plain, 'mode.coef[2,growth,growth.l1]'),
      4,
    );
    expect(figure(distant, 'mode.logLik')).toBeCloseTo(
      figure(plain, 'mode.logLik') - 201 * Math.log(1000),
      3,
    );
  });

  it('have a marginal likelihood whose gain from a period is the forecast’s log score', () => {
    const one = {
      regimes: 1,
      prior: { ownLag: 0.5, scale: [3, 1], standardize: false },
      sampler: { chains: 1, draws: 4000 },
    };
    const before = run({ ...one, sample: { to: '2005-Q1' }, analyses: [{ kind: 'forecast', horizon: 1 }] });
    const gain =
      figure(run({ ...one, sample: { to: '2005-Q2' } }), 'logMarginalLikelihood') -
      figure(before, 'logMarginalLikelihood');
    expect(pointOf(before.analyses.get('forecast')!.quantities.get('forecast.logScore[1]'))).toBeCloseTo(
      gain,
      1.7,
    );
    expect(before.results.quantities.has('transition[1,1]')).toBe(false);
  });

  it('score a forecast by the mixture over the next regime', () => {
    const fit = run({
      series: ['growth'],
      sample: { to: '2008-Q3' },
      analyses: [{ kind: 'forecast', horizon: 1 }],
    });
    const draws = drawsByName(fit);
    const [before, outcome] = growth.subarray(table.periods.indexOf('2008-Q3'));
    const densities = draws.get('lastRegime')!.map((last, s) => {
      const at = (name: string) => draws.get(name)![s];
      return [1, 2].reduce((total, r) => {
        const error = outcome - at(`coef[${r},growth,const]`) - at(`coef[${r},growth,growth.l1]`) * before;
        const variance = at(`sigma[${r},growth,growth]`);
        return (
          total +
          (at(`transition[${last + 1},${r}]`) * Math.exp(-(error ** 2) / (2 * variance))) /
            Math.sqrt(2 * Math.PI * variance)
        );
      }, 0);
    });
    expect(pointOf(fit.analyses.get('forecast')!.quantities.get('forecast.logScore[growth,1]'))).toBeCloseTo(
      Math.log(mean(densities)),
      9,
    );
  });

  it('read a row of the transitions as the regime left', () => {
    const fit = run({
      series: ['cycle'],
      regimes: 3,
      order: { by: 'level' },
      prior: { stay: 1, lambda1: 0.001, lambda4: 100, ownLag: 0, scale: [3] },
    });
    for (const move of ['1,2', '2,3', '3,1']) expect(figure(fit, `transition[${move}]`)).toBeCloseTo(0.2, 1);
    for (const move of ['2,1', '3,2', '1,3']) expect(figure(fit, `transition[${move}]`)).toBeLessThan(0.03);
  });

  it('warn when the data support fewer regimes', () => {
    expect(
      run({ series: ['growth'], regimes: 5, lags: 4, sample: { from: '1995-Q1' } }).results.warnings.join(),
    ).toContain('support fewer regimes; read medians');
  });

  it('replicate the sample', () => {
    const fit = run(byRate);
    const { observed, simulated } = withWorkspace(() => msbvar.model!.replicate!(fit, 40, Rng.from(1)));
    expect(simulated.map(([path]) => path.length)).toEqual(new Array(40).fill(201));
    // A few draws are explosive.
    expect(median(simulated.map(([path]) => mean(path)))).toBeCloseTo(mean(observed[0]), 0);
  });

  it.each([{}, { regimes: 3, exogenous: ['infl'], prior: { type: 'normal-flat' } }])(
    'are the same after a resumption: %o',
    (more) => {
      expectExactResumption(specOf({ ...more, sampler: { chains: 1, warmup: 190, draws: 30 } }), table);
    },
  );
});

describe('pages', () => {
  const analyses = ['forecast', 'irf', 'fevd'].map((kind) => ({ kind, horizon: 4 }));

  it('offer the mode as a start from which nothing is left to climb', () => {
    const pages = pagesOf(specOf({ ...byRate, analyses }), table, { chances: 'filtered' });
    expect(pages.get('regimes')!.views[0].title).toContain('so far');
    const { variant } = (pages.get('start')!.views[0] as TextView).actions![0].link as { variant: object };
    const again = run({ ...byRate, ...variant });
    expect(figure(again, 'start.logLik')).toBeCloseTo(figure(again, 'mode.logLik'), 3);
  });

  it('count the starts that reached the mode, in the summary too', () => {
    const pages = pagesOf(specOf({ ...byRate, start: { tries: 4 } }), table);
    const rowsOf = (page: string, id: string) =>
      (pages.get(page)!.views.find((view) => view.id === id) as TableView).rows.map(({ cells }) => cells);
    const highest = rowsOf('start', 'heights').filter((cells) => cells[3] === 'Highest');
    expect(rowsOf('summary', 'figures')[0].slice(0, 2)).toEqual([
      'Starts that reached the highest mode',
      highest.length,
    ]);
  });

  it('leave out those of regimes when there is one', () => {
    expect([...pagesOf(specOf({ regimes: 1, analyses }), table).keys()]).not.toContain('regimes');
  });
});

it.each([
  [{ regimes: 8, sample: { from: '2007-Q1' } }, /regimes: 8 regimes need at least 16/],
  [{ minPeriods: 150 }, /minPeriods: 150 periods in each regime make 300/],
  [{ minPeriods: 4, prior: { lambda4: 0 } }, /minPeriods: must be at least 5/],
  [
    { regimes: 1, minPeriods: 5, prior: { type: 'flat' }, sample: { from: '2008-Q1' } },
    /lags: this prior needs more than 6/,
  ],
  [{ series: ['growth', 'doubled'], prior: { type: 'flat' } }, /collinear: doubled.l1/],
  [{ series: ['pegged'], prior: { type: 'flat' } }, /normal-wishart/],
  [{ series: ['trend'] }, /"trend" follows its own lags exactly/],
  [{ exogenous: ['opening'] }, /"opening" is constant/],
  [{ prior: { nu: 1 } }, /prior.nu: must be above 1/],
  [{ series: ['growth'], regimes: 8, prior: { nu: 0.001 } }, /prior.nu: is so small/],
  [{ prior: { qm: 6 } }, /prior.qm/],
  [{ prior: { scale: [1] } }, /prior.scale/],
  [{ prior: { ownLag: [1, 1, 1] } }, /prior.ownLag/],
  [{ order: { by: 'coef', regressor: 'growth.l2' } }, /order.regressor: "growth.l2"/],
  [
    {
      start: {
        transition: [
          [1, 0],
          [0.3, 0.6],
        ],
      },
    },
    /start.transition: row 2 sums to 0.9/,
  ],
  [
    {
      start: {
        transition: [
          [1.5, -0.5],
          [0, 1],
        ],
      },
    },
    /row 1 has an entry outside/,
  ],
  [{ start: { coef: [[[0, 0, 0]], [[0, 0, 0]]] } }, /start.coef\[0\]: needs 2 rows of 3/],
  [
    {
      regimes: 1,
      start: {
        sigma: [
          [
            [1, 2],
            [2, 1],
          ],
        ],
      },
    },
    /start.sigma\[0\]: must be symmetric/,
  ],
  [
    {
      regimes: 1,
      start: {
        sigma: [
          [
            [1, 0.5],
            [0, 1],
          ],
        ],
      },
    },
    /start.sigma\[0\]: must be symmetric/,
  ],
  [{ exogenous: ['infl'], analyses: [{ kind: 'forecast' }] }, /"infl" is needed/],
])('refuses %j', (more, message) => {
  expect(refusalOf(() => run(more))).toMatch(message);
});
