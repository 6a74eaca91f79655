import { describe, expect, it } from 'vitest';
import { mean, median, standardDeviation } from '#core/diagnostics/statistics.ts';
import { fitInMemory, runInMemory } from '#core/engine/fit.ts';
import { planRun } from '#core/engine/plan.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { tvp } from '#core/models/tvp/index.ts';
import type { TvpProblem } from '#core/models/tvp/problem.ts';
import type { TvpState } from '#core/models/tvp/sampler/sampler.ts';
import { STEPS } from '#core/models/tvp/sampler/state.ts';
import { Rng } from '#core/random/rng.ts';
import type { ChartView, TableView, TextView } from '#core/views/view.ts';
import { drawsByName, simulatedTable } from '#test/support/calibration.ts';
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
  rounded: (row) => Math.round(valuesOf(macro, 'unemp')[row]),
  gappy: (row) => (row === 50 ? NaN : Math.sin(row * row)),
  huge: (row) => 2 ** 30 * valuesOf(macro, 'infl')[row],
  tiny: (row) => 2 ** -20 * valuesOf(macro, 'unemp')[row],
});
const sampler = { chains: 2, warmup: 40, draws: 40 };
const base = { model: 'tvp', series: ['infl', 'unemp'], sampler };
const problemOf = (spec: object) => planRun({ ...base, ...spec }, table).problem as TvpProblem;

describe('the spec', () => {
  it.each([
    [{ lags: 0 }, 'lags: must be at least 1'],
    [{ sample: { to: '1961-Q2' } }, 'too short'],
    [{ series: ['infl', 'infl'] }, 'listed twice'],
    [{ series: ['line'] }, '"line" follows exactly from its own past'],
    [{ series: ['gappy'] }, '"gappy" has a missing value in 1971-Q4'],
    [{ dates: ['1959-Q2'] }, 'dates: "1959-Q2" is not among the periods fitted'],
    [{ prior: { family: 'zero' } }, 'prior.family'],
    [{ prior: { equations: { rate: {} } } }, 'prior.equations: "rate" is not one of the series'],
    [
      { prior: { coef: { drift: { tail: 0.2 } } } },
      'prior.coef.drift.tail: the double-gamma prior has no tail',
    ],
    [{ prior: { family: 'horseshoe', coef: { mean: { global: { shape: 1 } } } } }, 'takes no shape or rate'],
    [
      { prior: { equations: { infl: { family: 'ridge', coef: { mean: { pole: 1 } } } } } },
      'prior.equations.infl.coef.mean.pole',
    ],
    [{ prior: { volatility: { shockVariance: 0 } } }, 'shockVariance: must be above 0'],
    [{ sampler: { pathMemory: 0.001 } }, 'sampler.pathMemory'],
    [{ analyses: [{ kind: 'irf', date: '2020-Q1' }] }, 'analyses[0].date'],
    [{ analyses: [{ kind: 'hd' }] }, 'no "hd" analysis'],
    [{ analyses: [{ kind: 'scenario' }] }, 'a scenario cannot let the coefficients go on drifting'],
    [{ exogenous: ['growth'], analyses: [{ kind: 'forecast' }] }, '"growth" is needed up to step 8'],
  ])('is refused: %j', (spec, message) => {
    expect(refusalOf(() => problemOf(spec))).toContain(message);
  });

  it.each([
    [{ lags: 40 }, 'only 162 periods for 81 coefficients'],
    [{ series: ['huge'], prior: { standardize: false } }, 'The typical error of "huge"'],
    [{ series: ['rounded'] }, '"rounded" repeats its previous value'],
    [{ sampler: { pathMemory: 1 } }, 'whole paths of only 100 draws'],
  ])('brings a warning: %j', (spec, message) => {
    expect(problemOf(spec).warnings).toEqual([expect.stringContaining(message)]);
  });

  it('lets an equation override the shared prior key by key', () => {
    const { priors } = problemOf({
      series: ['infl', 'unemp', 'tbilrate'],
      prior: {
        coef: { drift: { pole: 0.2, global: 50 } },
        volatility: { levelMean: 1 },
        equations: {
          unemp: { coef: { drift: { pole: { alpha: 2 } } }, volatility: { shockVariance: 3 } },
          tbilrate: { family: 'ridge' },
        },
      },
    });
    expect(priors.map(({ groups }) => groups[2])).toMatchObject([
      { family: 'double-gamma', pole: 0.2, global: 50 },
      { pole: { alpha: 2, beta: 10 }, global: 50 },
      { family: 'ridge', global: 50 },
    ]);
    expect(priors[1].volatility).toMatchObject({ levelMean: 1, levelVariance: 10, shockVariance: 3 });
  });

  it('keeps every draw at the dates of its analyses, and the same blocks when one is added later', () => {
    const plan = planRun({ ...base, analyses: [{ kind: 'irf', date: '1980-Q1' }] }, table);
    expect((plan.problem as TvpProblem).keptRows).toEqual([0, 82, 100, 200]);
    expect(planRun({ ...plan.spec, analyses: [{ kind: 'irf', date: '1990-Q1' }] }, table).blocks).toEqual(
      plan.blocks,
    );
  });
});

it('resumes to the same bits', () => {
  expectExactResumption({ ...base, prior: { equations: { unemp: { family: 'triple-gamma' } } } }, table);
});

it('gives the same answers in any units', () => {
  const run = (series: string[]) => {
    const { results, analyses } = runInMemory(
      { ...base, series, sample: { to: '2005-Q4' }, analyses: [{ kind: 'forecast' }] },
      table,
    );
    const all = new Map([...results.quantities, ...analyses.get('forecast')!.quantities]);
    const [a, b] = series;
    return [
      `coef[${a},${b}.l1,2005-Q4]`,
      `coef[${b},const,2005-Q4]`,
      `coefMean[${b},const]`,
      `loadingDrift[${b},${a}]`,
      `sigma[${b},${a},2005-Q4]`,
      `forecast[${b},8]`,
      `svLevel[${a}]`,
      'forecast.logScore[2]',
      'waic',
    ].map((name) => all.get(name)!.mean ?? all.get(name)!.value!);
  };
  const [plain, scaled] = [run(['infl', 'unemp']), run(['huge', 'tiny'])];
  const undone = [50, -20, -20, -50, 10, -20].map((power, k) => scaled[k] / 2 ** power / plain[k]);
  expect(undone).toEqual(undone.map(() => expect.closeTo(1, 8)));
  const shifts = [60, -10, 2 * 186 * 10].map((power, k) => scaled[6 + k] - plain[6 + k] - power * Math.LN2);
  expect(shifts).toEqual(shifts.map(() => expect.closeTo(0, 6)));
});

it('reports snapshots that agree with the data and with one another', () => {
  const fit = runInMemory(
    { ...base, series: ['lgdp', 'lcpi'], exogenous: ['tbilrate'], dates: ['1980-Q1'] },
    table,
  );
  const draws = drawsByName(fit);
  const at = (name: string) => draws.get(name.replace(']', ',1980-Q1]'))![7];
  const row = table.periods.indexOf('1980-Q1');
  const x = {
    const: 1,
    'lgdp.l1': valuesOf(table, 'lgdp')[row - 1],
    'lcpi.l1': valuesOf(table, 'lcpi')[row - 1],
    'tbilrate.l0': valuesOf(table, 'tbilrate')[row],
  };
  const fitted = Object.entries(x).reduce((sum, [name, value]) => sum + at(`coef[lcpi,${name}]`) * value, 0);
  expect(at('fitted[lcpi]')).toBeCloseTo(fitted, 8);
  expect(Math.abs(fitted - valuesOf(table, 'lcpi')[row])).toBeLessThan(4);
  const variance =
    at('loading[lcpi,lgdp]') ** 2 * Math.exp(at('logVariance[lgdp]')) + Math.exp(at('logVariance[lcpi]'));
  expect([at('sigma[lcpi,lcpi]'), at('volatility[lcpi]') ** 2]).toEqual([
    expect.closeTo(variance, 10),
    expect.closeTo(variance, 10),
  ]);
});

describe('on a series with one drifting coefficient', () => {
  const rng = Rng.from(1);
  const x = Array.from({ length: 150 }, () => rng.normal());
  const y = x.map((value, t) => 1 + (t / 50) * value + 0.5 * rng.normal());
  const data = simulatedTable({ x, y });
  const spec = {
    model: 'tvp',
    series: ['y'],
    exogenous: ['x'],
    sampler: { chains: 2, warmup: 200, draws: 300 },
  };

  it('says that it moves, and follows it', () => {
    const pages = pagesOf(spec, data, { show: 'outside' });
    const [statement] = (pages.get('movement')!.views[0] as TextView).paragraphs;
    expect(statement).toMatch(/^y\. Moving: the coefficient on x\.l0 \(100%\)\. Its errors/);
    const { rows } = pages.get('paths')!.views[1] as TableView;
    const errors = rows.map(({ cells }, t) => Math.abs((cells[1] as number) - (t + 1) / 50));
    expect(mean(errors)).toBeLessThan(0.15);
  });

  it('makes replicates like the data', () => {
    const fit = runInMemory(spec, data);
    const { simulated, observed } = withWorkspace(() => tvp.model!.replicate!(fit, 20, rng));
    const gaps = simulated.map(([values]) =>
      standardDeviation(values.map((value, t) => value - observed[0][t])),
    );
    expect(median(gaps)).toBeCloseTo(0.5 * Math.SQRT2, 1);
  });
});

it('freezes the VAR at a date for responses and scenarios', () => {
  const date = '1980-Q1';
  const { results, analyses } = runInMemory(
    {
      ...base,
      dates: [date],
      analyses: [
        { kind: 'irf', date, horizon: 1 },
        { kind: 'scenario', date, horizon: 1, shocks: [{ shock: 'infl', values: [1] }] },
      ],
    },
    table,
  );
  const sd = results.quantities.get(`volatility[infl,${date}]`)!.mean!;
  expect(analyses.get('irf')!.quantities.get('irf[infl,infl,0]')!.mean).toBeCloseTo(sd, 10);
  expect(analyses.get('scenario')!.quantities.get('scenario.effect[infl,1]')!.mean).toBeCloseTo(sd, 10);
  expect(analyses.get('irf')!.quantities.has('irf.unstableShare')).toBe(true);
});

it.each([
  [{ lags: 2, analyses: [{ kind: 'forecast' }, { kind: 'fevd' }] }, { show: 'lag2', map: 'Mean' }, 4],
  [
    { series: ['infl', 'unemp', 'tbilrate'], prior: { family: 'horseshoe' } },
    { show: 'correlations', map: 'DriftLogVariance' },
    3,
  ],
  [{ prior: { family: 'ridge', covariance: { drift: { family: 'zero' } } } }, { show: 'loadings' }, 1],
  [
    { series: ['infl'], intercept: false, prior: { coef: { drift: { family: 'zero' } } } },
    { show: 'covariances' },
    1,
  ],
])('builds every page: %j', (spec, choices, panels) => {
  const pages = pagesOf({ ...base, ...spec }, table, choices);
  expect((pages.get('paths')!.views[0] as ChartView).panels).toHaveLength(panels);
});

describe('a chain’s saved state', () => {
  const stateAfter = (warmup: number, draws: number, metropolis = {}) => {
    const plan = planRun({ ...base, sampler: { chains: 1, warmup, draws, metropolis } }, table);
    return { plan, state: fitInMemory(plan).states[0] as TvpState };
  };
  const sizes = ({ state }: { state: TvpState }) => [
    ...state.equations[0].steps.filter((_, at) => at % 3 === 0),
  ];

  it('has steps that adapt in warm-up only, and only if asked', () => {
    const adapted = sizes(stateAfter(300, 10, { step: 50 }));
    expect(adapted[STEPS.volatility]).toBeLessThan(5);
    expect(sizes(stateAfter(300, 100, { step: 50 }))).toEqual(adapted);
    expect(sizes(stateAfter(300, 10, { step: 50, adapt: false }))[STEPS.volatility]).toBe(50);
  });

  it('is refused if its sizes are wrong, and ends if its numbers are', () => {
    const { plan, state } = stateAfter(20, 10);
    const stepFrom = (change: object) => {
      const equations = state.equations.map((equation) => ({ ...equation, ...change }));
      const context = { problem: plan.problem, estimate: null, rng: Rng.from(1), index: 0, warmup: 0 };
      withWorkspace(() => plan.model.sampler!.open(context, { ...state, equations }).step(30));
    };
    expect(refusalOf(() => stepFrom({ h: new Float64Array(3) }))).toMatch(/damaged/);
    const spoilt = {
      hyperparameters: new Float64Array(12).fill(NaN),
      autoregression: Float64Array.of(0, 2, 1),
    };
    expect(refusalOf(() => stepFrom(spoilt))).toMatch(/volatility of the equation for "infl"/);
  });
});
