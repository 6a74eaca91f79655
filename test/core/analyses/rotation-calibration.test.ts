// The truth is drawn by brute force: a VAR from its prior and a uniform rotation, both thrown away unless the
// restrictions hold. No weight enters, so the ranks are uniform only if the product's weights are right.
import { CholeskyDecomposition, inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { identify } from '#core/analyses/identification/identify.ts';
import { schemeOf } from '#core/analyses/identification/scheme.ts';
import { linearSources, settingOf } from '#core/analyses/setting.ts';
import { fitInMemory } from '#core/engine/fit.ts';
import { planRun } from '#core/engine/plan.ts';
import type { Rng } from '#core/random/rng.ts';
import { calibrate, simulatedTable } from '#test/support/calibration.ts';

const series = ['A', 'B', 'C'];
const LAMBDA = 0.3;
const PERIODS = 5;
const DRAWS = 150;

interface Structure {
  /** A row for each equation: the constant, then lag 1. */
  coef: Matrix;
  impact: Matrix;
}

const normals = (rng: Rng, rows: number, columns: number) =>
  new Matrix(Array.from({ length: rows }, () => Array.from({ length: columns }, () => rng.normal())));

/** Orthonormal rows that span the same nested spaces. */
function orthonormal(rows: number[][]): number[][] {
  const done: Matrix[] = [];
  for (const row of rows) {
    const left = done.reduce(
      (rest, unit) => rest.sub(Matrix.mul(unit, rest.dot(unit))),
      Matrix.rowVector(row),
    );
    done.push(left.div(left.norm()));
  }
  return done.map((unit) => unit.to1DArray());
}

/** With `zero`, the first shock does not move that series on impact: it is uniform on the circle where that holds. */
function fromPrior(rng: Rng, zero?: number): Structure {
  const wishart = normals(rng, 5, 3);
  const sigma = inverse(wishart.transpose().mmul(wishart));
  const root = new CholeskyDecomposition(sigma.add(sigma.transpose()).div(2)).lowerTriangularMatrix;
  const directions = normals(rng, 3, 3).to2DArray();
  if (zero !== undefined) [, directions[0]] = orthonormal([root.getRow(zero), directions[0]]);
  return {
    coef: root.mmul(normals(rng, 3, 4)).mulRowVector([1, LAMBDA, LAMBDA, LAMBDA]),
    impact: root.mmul(new Matrix(orthonormal(directions)).transpose()),
  };
}

function until<Value>(draw: () => Value, holds: (value: Value) => boolean): Value {
  for (;;) {
    const value = draw();
    if (holds(value)) return value;
  }
}

const nextResponses = ({ coef, impact }: Structure) => coef.subMatrix(0, 2, 1, 3).mmul(impact);

/** An impact in standard deviations of its series' error. */
const share = (impact: Matrix, i: number, j: number) => impact.get(i, j) / impact.getRowVector(i).norm();

function statistics(impact: Matrix) {
  const correlation = (i, j) =>
    [0, 1, 2].reduce((sum, k) => sum + share(impact, i, k) * share(impact, j, k), 0);
  return {
    'B to a': share(impact, 1, 0),
    'size of C to a': Math.abs(share(impact, 2, 0)),
    'error of B': impact.getRowVector(1).norm(),
    'B with C': correlation(1, 2),
    'size of A with C': Math.abs(correlation(0, 2)),
  };
}

/** `shocks` has a row for each period after the first. */
function replication(truth: Structure, shocks: Matrix, identification: object, seed: number) {
  const rows = [[0, 0, 0]];
  for (const shock of shocks.to2DArray()) {
    const expected = truth.coef.mmul(Matrix.columnVector([1, ...rows.at(-1)!]));
    rows.push(expected.add(truth.impact.mmul(Matrix.columnVector(shock))).to1DArray());
  }
  const plan = planRun(
    {
      model: 'bvar',
      series,
      lags: 1,
      prior: { lambda: LAMBDA, psi: [1, 1, 1], mean: 0, constVariance: 1 },
      identification: { scheme: 'sign', ...identification },
      sampler: { chains: 1, draws: DRAWS, seed },
    },
    simulatedTable(Object.fromEntries(series.map((name, i) => [name, rows.map((row) => row[i])]))),
  );
  const request = { ...plan, options: {} };
  const setting = settingOf(plan);
  const [source] = linearSources(setting, {});
  const drawn: Record<string, number>[] = [];
  identify(schemeOf(request, setting), setting, source, fitInMemory(plan), request).forEach(
    source,
    (system) => system,
    (_, impact) => drawn.push(statistics(Matrix.from1DArray(3, 3, impact))),
  );
  // Resampling puts copies side by side.
  const thinned = drawn.filter((_, k) => k % 15 === 7);
  const actual = statistics(truth.impact);
  return {
    truth: actual,
    posterior: new Map(Object.keys(actual).map((name) => [name, thinned.map((draw) => draw[name])])),
  };
}

test('signs with a narrative of signs and contributions are calibrated', () => {
  const identification = {
    restrictions: [
      { shock: 'a', series: 'B', sign: 'positive', horizons: [0, 1] },
      { shock: 'a', series: 'C', sign: 'negative' },
    ],
    narrative: [
      { shock: 'a', from: '2', sign: 'positive' },
      { shock: 'a', from: '2', to: '3', series: 'B', contribution: 'most-important' },
    ],
  };
  const faults = calibrate(150, (rng, index) => {
    const truth = until(
      () => fromPrior(rng),
      (drawn) =>
        drawn.impact.get(1, 0) > 0 && drawn.impact.get(2, 0) < 0 && nextResponses(drawn).get(1, 0) > 0,
    );
    const next = nextResponses(truth);
    // The narrative is news of the shocks alone, so the structure stays while they are drawn again.
    const shocks = until(
      () => normals(rng, PERIODS, 3),
      (drawn) => {
        const [own, ...others] = [0, 1, 2].map((j) =>
          Math.abs(next.get(1, j) * drawn.get(0, j) + truth.impact.get(1, j) * drawn.get(1, j)),
        );
        return drawn.get(0, 0) > 0 && own > Math.max(...others);
      },
    );
    return replication(truth, shocks, identification, index + 1);
  });
  expect(faults).toEqual([]);
});

test('zeros on two shocks are calibrated, as the limit of rotations that nearly meet them', () => {
  const restrictions = [
    { shock: 'a', series: 'A', sign: 'zero' },
    { shock: 'a', series: 'B', sign: 'positive' },
    { shock: 'b', series: 'C', sign: 'zero' },
    { shock: 'b', series: 'A', sign: 'positive' },
  ];
  const faults = calibrate(150, (rng, index) => {
    const truth = until(
      () => fromPrior(rng, 0),
      ({ impact }) => Math.abs(share(impact, 2, 1)) < 0.03,
    );
    truth.impact.mulRowVector([Math.sign(truth.impact.get(1, 0)), Math.sign(truth.impact.get(0, 1)), 1]);
    return replication(truth, normals(rng, PERIODS, 3), { restrictions }, index + 1);
  });
  expect(faults).toEqual([]);
});
