// Times the maximum-likelihood families, first and repeated runs.
import { noData } from '#core/data/table.ts';
import { fitInMemory } from '#core/engine/fit.ts';
import { planRun } from '#core/engine/plan.ts';
import { simulate } from '#core/engine/simulate.ts';
import type { RawSpec } from '#core/models/family.ts';
import { simulatePaths } from '#core/models/garch/paths.ts';
import { garchGeneratorSchema } from '#core/models/garch/spec.ts';

function time(label: string, work: () => unknown): void {
  const runs = Array.from({ length: 4 }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  console.log(
    `${label}: ${runs[0].toFixed(0)} ms at first, then ${Math.min(...runs.slice(1)).toFixed(0)} ms`,
  );
}

function timeFit(label: string, spec: RawSpec, parameters: RawSpec, length: number): void {
  const plan = planRun(spec, simulate({ ...spec, parameters, length }, noData).table());
  time(`${label}, ${length} rows`, () => fitInMemory(plan));
}

const series = ['Y'];
const garch = { omega: 0.011, alpha: [0.15], beta: [0.81] };
const manyPaths = { series, parameters: garch, length: 1000, paths: 10_000 };
const context = {
  table: noData,
  fit: () => {
    throw new Error('Nothing is to be fitted.');
  },
};

time('10,000 GARCH paths of 1,000 steps', () =>
  simulatePaths(garchGeneratorSchema.parse(manyPaths), context),
);
time('the same with summaries of the series, volatility and residual', () =>
  simulate({ model: 'garch', ...manyPaths }, noData),
);
timeFit(
  'Student-t GAS fit',
  { model: 'gas', series, distribution: 'student-t', dynamic: ['scale2'] },
  { mean: 0.05, scale2: { omega: -0.02, alpha: [0.2], phi: [0.96] }, df: 6 },
  1000,
);
timeFit('GARCH(1, 1) fit', { model: 'garch', series }, garch, 1974);
timeFit(
  'gamma ARMA(1, 1) fit',
  { model: 'ptsr', series, maLags: 1 },
  { alpha: 0.5, phi: [0.5], theta: [0.1], varphi: 10 },
  1000,
);
