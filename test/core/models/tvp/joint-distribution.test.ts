import { determinant, Matrix as Oracle, solve } from 'ml-matrix';
import { expect, it } from 'vitest';
import { mean, standardDeviation, sum } from '#core/diagnostics/statistics.ts';
import { planRun } from '#core/engine/plan.ts';
import { vectorOf, withWorkspace } from '#core/linalg/workspace.ts';
import type { Group, VolatilityPrior } from '#core/models/tvp/prior.ts';
import type { TvpProblem } from '#core/models/tvp/problem.ts';
import { regressorSizes } from '#core/models/tvp/sampler/likeness.ts';
import { Slack } from '#core/models/tvp/sampler/slack.ts';
import { startingEquation, type EquationState } from '#core/models/tvp/sampler/state.ts';
import { System } from '#core/models/tvp/sampler/system.ts';
import { drawBeta } from '#core/random/beta.ts';
import { drawGamma, drawLogGamma } from '#core/random/gamma.ts';
import { Rng } from '#core/random/rng.ts';
import { logGamma } from '#core/special/gamma.ts';
import { jointDistributionTest, simulatedTable, type Statistics } from '#test/support/calibration.ts';

const periods = 10;
const LARGEST_LOG_VARIANCE = 25;

/** The sampler treats lags as given, so any fixed regressors test it. These differ in size and are correlated. */
function problemWith(series: string[], prior: object, exogenous: string[] = []): TvpProblem {
  const rng = Rng.from(1);
  const common = Array.from({ length: periods + 1 }, () => rng.normal());
  const columns = [...series, ...exogenous].map((name, i) => [
    name,
    common.map((value) => (value + 0.5 * rng.normal()) / (1 + i) ** 2),
  ]);
  const spec = {
    model: 'tvp',
    series,
    exogenous,
    prior: {
      standardize: false,
      volatility: { levelVariance: 1, persistence: [10, 4], shockVariance: 0.3 },
      ...prior,
    },
  };
  return planRun(spec, simulatedTable(Object.fromEntries(columns))).problem as TvpProblem;
}

function drawGroup({ family, pole, tail, global, count }: Group, rng: Rng) {
  const isDouble = family === 'double-gamma';
  const a =
    typeof pole === 'number'
      ? pole
      : isDouble
        ? drawGamma(rng, pole.alpha, pole.alpha * pole.beta)
        : drawBeta(rng, pole.alpha, pole.beta) / 2;
  const c = tail === 'pole' ? a : typeof tail === 'number' ? tail : drawBeta(rng, tail.alpha, tail.beta) / 2;
  const logRatio = () => drawLogGamma(rng, a) - drawLogGamma(rng, c);
  const logGlobal =
    typeof global === 'number'
      ? Math.log(global)
      : isDouble
        ? Math.log(drawGamma(rng, global.shape, global.rate))
        : Math.log((2 * c) / a) + logRatio();
  const logVariances = Array.from({ length: count }, () => {
    if (family === 'zero') return -Infinity;
    if (family === 'ridge') return Math.LN2 - logGlobal;
    return isDouble
      ? drawLogGamma(rng, a) - Math.log(a / 2) - logGlobal
      : Math.log((2 * c) / a) - logGlobal + logRatio();
  });
  return { hyperparameters: [a, c, logGlobal], logVariances };
}

function drawVolatility(prior: VolatilityPrior, rng: Rng) {
  const level = prior.levelMean + Math.sqrt(prior.levelVariance) * rng.normal();
  const persistence = 2 * drawBeta(rng, ...prior.persistence) - 1;
  const shock = Math.sqrt(prior.shockVariance) * Math.abs(rng.normal());
  let gap = (shock * rng.normal()) / Math.sqrt(1 - persistence ** 2);
  const h = Float64Array.from(
    { length: periods },
    () => level + (gap = persistence * gap + shock * rng.normal()),
  );
  return { autoregression: Float64Array.of(level, persistence, shock), h };
}

function drawEquation(problem: TvpProblem, i: number, rng: Rng): EquationState {
  const state = startingEquation(problem, i, rng);
  const groups = problem.priors[i].groups.map((group) => drawGroup(group, rng));
  const { e, logVariance, hyperparameters } = state;
  logVariance.set(groups.flatMap(({ logVariances }) => logVariances));
  if (logVariance.some((value) => value > LARGEST_LOG_VARIANCE)) return drawEquation(problem, i, rng);
  hyperparameters.set(groups.flatMap((group) => group.hyperparameters));
  Object.assign(state, drawVolatility(problem.priors[i].volatility, rng));
  const k = e.length / 2;
  const member = (j: number) => e[j] * Math.exp(logVariance[j] / 2);
  for (let j = 0; j < k; j++) {
    let walk = rng.normal();
    for (let t = 0; t < periods; t++)
      state.states[t * k + j] = member(j) + member(k + j) * (walk += rng.normal());
  }
  return state;
}

/** Runs through the equations, with `shockOf` giving each shock from the fit z'b. */
function forEachShock(
  problem: TvpProblem,
  states: EquationState[],
  shockOf: (i: number, t: number, fit: number) => number,
) {
  for (let t = 0; t < periods; t++) {
    const z = problem.regressors.map(({ values }) => values[t]);
    states.forEach((state, i) =>
      z.push(
        shockOf(
          i,
          t,
          z.reduce((sum, x, j) => sum + x * state.states[t * z.length + j], 0),
        ),
      ),
    );
  }
}

/** Bounded functions, since some members have no moments. */
function statistics(problem: TvpProblem, states: EquationState[], y: Float64Array[]): Statistics {
  const all: Statistics = {};
  const add = (name: string, value: number) => {
    all[name] = Math.atan(value);
    all[`${name} squared`] = Math.atan(value) ** 2;
  };
  states.forEach(({ e, logVariance, hyperparameters, autoregression, h, states: b }, i) => {
    const k = e.length / 2;
    problem.priors[i].groups.forEach(({ name, family, first, count, pole, tail, global }, g) => {
      if (count === 0 || family === 'zero') return;
      const [a, c, logGlobal] = hyperparameters.subarray(3 * g);
      if (typeof pole === 'object') add(`${name} pole ${i}`, 5 * a - 1);
      if (typeof tail === 'object') add(`${name} tail ${i}`, 5 * c - 2);
      if (typeof global === 'object') add(`${name} global ${i}`, logGlobal / 3);
      for (let j = first; j < first + count; j++) {
        add(`${name} e ${i},${j}`, Math.abs(e[j]) - 0.7);
        if (family !== 'ridge') add(`${name} log variance ${i},${j}`, logVariance[j] / 4 + 1);
      }
    });
    for (let j = 0; j < problem.layout.d; j++) add(`state ${i},${j}`, b[(periods - 1) * k + j]);
    add(`level ${i}`, autoregression[0]);
    add(`persistence ${i}`, autoregression[1]);
    add(`shock ${i}`, Math.log(autoregression[2]) + 1);
    add(`h ${i}`, h[0] - h[periods - 1]);
  });
  const misfit = states.map(() => 0);
  forEachShock(problem, states, (i, t, fit) => {
    misfit[i] += (y[i][t] - fit) ** 2 / Math.exp(states[i].h[t]) / periods;
    return y[i][t] - fit;
  });
  misfit.forEach((value, i) => add(`misfit ${i}`, Math.log(value)));
  return all;
}

function drawData(problem: TvpProblem, states: EquationState[], rng: Rng): Float64Array[] {
  const y = states.map(() => new Float64Array(periods));
  forEachShock(problem, states, (i, t, fit) => {
    const shock = Math.exp(states[i].h[t] / 2) * rng.normal();
    y[i][t] = fit + shock;
    return shock;
  });
  return y;
}

function systemOf(problem: TvpProblem, states: EquationState[], y: Float64Array[]): System {
  const responses = problem.responses.map((column, i) => ({ ...column, values: y[i] }));
  return new System({ ...problem, responses }, states);
}

function copyOf(state: EquationState): EquationState {
  return Object.fromEntries(
    Object.entries(state).map(([name, values]) => [name, values.slice()]),
  ) as EquationState;
}

/** What drifts away from the joint law of parameters and data when `move` is applied to exact draws from it. */
function faultsOf(
  problem: TvpProblem,
  move: (system: System, y: Float64Array[], rng: Rng) => void,
  leftAlone?: RegExp,
  replications = 2000,
): string[] {
  return jointDistributionTest<EquationState[], Float64Array[]>(
    {
      prior: (rng) => problem.priors.map((_, i) => drawEquation(problem, i, rng)),
      data: (states, rng) => drawData(problem, states, rng),
      sweep(states, y, rng) {
        const system = systemOf(problem, states, y);
        move(system, y, rng);
        return system.equations.map(({ state }) => copyOf(state));
      },
      statistics: (states, y) =>
        Object.fromEntries(
          Object.entries(statistics(problem, states, y)).filter(([name]) => !leftAlone?.test(name)),
        ),
    },
    { replications, sweeps: 1 },
  );
}

const moderate = { pole: { alpha: 5, beta: 3 }, global: { shape: 4, rate: 1 } };
const lightTailed = { pole: { alpha: 6, beta: 4 }, tail: { alpha: 12, beta: 2 } };

it.each([
  [
    'double gamma',
    ['A', 'B', 'C'],
    {
      coef: { mean: moderate, drift: moderate },
      covariance: { mean: { pole: 0.8, global: 1 }, drift: { global: 10 } },
    },
  ],
  [
    'triple gamma and horseshoe',
    ['A', 'B'],
    {
      family: 'triple-gamma',
      coef: { mean: { pole: { alpha: 12, beta: 3 }, tail: 'pole', global: 4 }, drift: lightTailed },
      covariance: { mean: { family: 'horseshoe' }, drift: { pole: 0.3, tail: 2, global: 20 } },
    },
  ],
  [
    'ridge and zero',
    ['A', 'B'],
    {
      family: 'ridge',
      coef: { drift: { global: 20 } },
      covariance: { drift: { family: 'zero' } },
      equations: { A: { coef: { drift: { family: 'zero' } } } },
    },
  ],
])('a sweep keeps the joint law of parameters and data: %s', (_, series, prior) => {
  const faults = faultsOf(problemWith(series, prior), (system, _, rng) => {
    for (let sweeps = 0; sweeps < 6; sweeps++) system.sweep(rng, false, false);
  });
  expect(faults).toEqual([]);
});

// In a whole sweep, the later steps would hide a fault in those below.
const ofVolatility = /^(level|persistence|shock|h) /;

/** One equation's turn up to its states, with the steps repeated. */
const alone =
  (driftRounds: number, memberRounds: number) =>
  ({ equations: [equation] }: System, [y]: Float64Array[], rng: Rng) => {
    equation.observe(vectorOf(y), vectorOf(equation.state.h.map(Math.exp)));
    rng.seedKernels();
    for (let round = 0; round < driftRounds; round++) equation.drawDriftsAndWalks();
    for (let round = 0; round < memberRounds; round++) equation.drawMembers(false);
  };

it('the moves of the drifts keep it on their own', () => {
  const fixed = { pole: 0.4, global: 8 };
  const problem = problemWith(['A'], { coef: { mean: fixed, drift: fixed } }, ['X', 'Y']);
  expect(faultsOf(problem, alone(30, 1), ofVolatility)).toEqual([]);
});

it('the steps for a pole keep it as they carry the spike', () => {
  const small = { pole: { alpha: 3, beta: 6 } };
  const coef = { mean: { ...small, global: 0.5 }, drift: { ...small, global: { shape: 4, rate: 1 } } };
  expect(faultsOf(problemWith(['A'], { coef }, ['X', 'Y']), alone(1, 30), ofVolatility, 4000)).toEqual([]);
});

it('they keep it where a pole is so small that members underflow', () => {
  const coef = { mean: { pole: { alpha: 1, beta: 5 }, global: 200 }, drift: { family: 'zero' } };
  const faults = faultsOf(problemWith(['A'], { coef }), alone(0, 30), ofVolatility, 20_000);
  expect(faults).toEqual([]);
});

// In draws from the prior the spike hardly matters to the likelihood, so these data ask loudly for an intercept.
it('they weigh the likelihood of the member that they carry', () => {
  const [alpha, beta, global] = [3, 2, 1];
  const problem = problemWith(['A'], {
    coef: { mean: { pole: { alpha, beta }, global }, drift: { family: 'zero' } },
  });
  const rng = Rng.from(1);
  const start = startingEquation(problem, 0, rng);
  const [edge, depth] = [-Math.log(1 + periods) - 1, 1];
  start.h.fill(0);
  start.hyperparameters[0] = 0.5;
  start.logVariance.set([edge - depth / 0.5, 0]);
  const y = new Float64Array(periods).fill(3);
  const poles = withWorkspace(() => {
    const system = systemOf(problem, [start], [y]);
    return Array.from({ length: 40_000 }, () => {
      withWorkspace(() => alone(0, 1)(system, [y], rng));
      return system.equations[0].state.hyperparameters[0];
    });
  });

  const [x, response] = [
    new Oracle(problem.regressors.map(({ values }) => values)),
    Oracle.columnVector([...y]),
  ];
  const density = (a: number) => {
    const variances = [Math.exp(edge - depth / a), 1];
    const covariance = x.transpose().mmul(Oracle.diag(variances)).mmul(x).add(Oracle.eye(periods));
    const rate = (a * global) / 2;
    const ofVariances = variances.map((v) => a * Math.log(rate * v) - logGamma(a) - rate * v);
    const fit = -(Math.log(determinant(covariance)) + response.dot(solve(covariance, response))) / 2;
    return Math.exp((alpha - 2) * Math.log(a) - alpha * beta * a + sum(ofVariances) + fit);
  };
  const grid = Array.from({ length: 600 }, (_, n) => 0.02 + n / 100);
  const wanted = sum(grid.map((a) => a * density(a))) / sum(grid.map(density));
  expect(mean(poles) / wanted).toBeCloseTo(1, 1);
});

it('the joint draw of the means keeps it on its own', () => {
  const problem = problemWith(['A', 'B', 'C'], { family: 'ridge', covariance: { mean: { global: 0.5 } } });
  const faults = faultsOf(problem, (system, _, rng) => [1, 2, 3].forEach(() => system.drawJointMeans(rng)));
  expect(
    faults.filter((fault) => /^(state|misfit|coefMean e)/.test(fault) || !fault.includes('never')),
  ).toEqual([]);
});

it('the slack turns the last shock into white noise of the precision that it gives', () => {
  const B = { coef: { drift: { global: 2 } }, volatility: { levelMean: -4 } };
  const problem = problemWith(['A', 'B'], { family: 'ridge', equations: { B } });
  const sizes = regressorSizes(problem, 1);
  // Each has a mean of 0 if the noise is standard, and independent of the rest of the noise and of the smoother fit.
  const products = Array.from({ length: 10_000 }, (_, index) =>
    withWorkspace(() => {
      const rng = Rng.from(index);
      const states = problem.priors.map((_, i) => drawEquation(problem, i, rng));
      const last = systemOf(problem, states, drawData(problem, states, rng)).equations[1];
      const slack = new Slack(last, sizes);
      slack.remove();
      slack.draw(rng);
      const noise = (t: number) => last.shocks[t] * Math.sqrt(slack.precision[t]);
      const bend = (t: number) => last.fitted[t - 1] - 2 * last.fitted[t] + last.fitted[t + 1];
      return [1, 3, 5, 8].flatMap((t) => [
        noise(t) ** 2 - 1,
        noise(t) * noise(t + 1),
        noise(t) * Math.atan(bend(t)),
      ]);
    }),
  );
  for (const n of products[0].keys()) {
    const values = products.map((each) => each[n]);
    expect(Math.abs(mean(values) / standardDeviation(values)) * Math.sqrt(values.length)).toBeLessThan(4);
  }
});
