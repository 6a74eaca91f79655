import { numericalGradient, numericalHessian } from '#core/optimise/derivatives.ts';
import { maximise } from '#core/optimise/maximise.ts';
import { nelderMead } from '#core/optimise/nelder-mead.ts';
import { findRoot } from '#core/optimise/root.ts';
import { expect, test } from 'vitest';

const near = (values: number[], digits: number) => values.map((value) => expect.closeTo(value, digits));
const valley = ([a, b]: Float64Array) => -100 * (b - a * a) ** 2 - (1 - a) ** 2;
const valleySlope = ([a, b]: Float64Array, out: Float64Array) =>
  out.set([400 * a * (b - a * a) + 2 * (1 - a), -200 * (b - a * a)]);

test.each([undefined, valleySlope])('follows a curved valley, with the gradient %o', (gradient) => {
  const found = maximise(valley, [-1.2, 1], { gradient });
  expect(found.converged).toBe(true);
  expect([...found.x]).toEqual(near([1, 1], 4));
  expect(numericalHessian(valley, [1, 1], { gradient })).toEqual([
    near([-802, 400], 2),
    near([400, -200], 2),
  ]);
});

test.each([1e-6, 1, 1e6])('a normal likelihood in units of %d', (unit) => {
  const logLikelihood = ([mean, variance]: Float64Array) =>
    -500 * (Math.log(variance) + (4 * unit ** 2 + (mean - 3 * unit) ** 2) / variance);
  const { x, converged } = maximise(logLikelihood, [0, 50 * unit ** 2]);
  expect(converged).toBe(true);
  expect([x[0] / unit, x[1] / unit ** 2]).toEqual(near([3, 4], 5));
  const hessian = numericalHessian(logLikelihood, x);
  expect([hessian[0][0] * unit ** 2, hessian[1][1] * unit ** 4]).toEqual(near([-250, -31.25], 3));
});

test('slides along a bound, leaves one that does not bind, and never looks outside', () => {
  const [lower, upper] = [
    [-2, -1],
    [0.5, 3],
  ];
  const guarded = (x: Float64Array) => {
    expect(x.every((entry, i) => entry >= lower[i] && entry <= upper[i])).toBe(true);
    return valley(x);
  };
  const found = maximise(guarded, [-5, 3], { lower, upper });
  expect(found.converged).toBe(true);
  expect([...found.x]).toEqual([0.5, expect.closeTo(0.25, 5)]);
  expect([...numericalGradient(guarded, [0.5, 0.25], { lower, upper })]).toEqual(near([1, 0], 5));
  expect([...maximise(valley, [0, 0], { lower: [2, -9], upper: [2, 9] }).x]).toEqual([
    2,
    expect.closeTo(4, 5),
  ]);
});

test('does not stop at a saddle, even one that every axis falls away from', () => {
  // The peaks are at ±(1, 1), and the line a = −b leads straight to the saddle between them.
  const saddle = ([a, b]: Float64Array) => -((a - b) ** 2) * 4 - ((a + b) ** 2 / 4 - 1) ** 2;
  for (const start of [
    [0, 0],
    [1, -1],
  ]) {
    const found = maximise(saddle, start);
    expect(found.converged).toBe(true);
    expect([...found.x].map(Math.abs)).toEqual(near([1, 1], 4));
  }
});

test('says so when there is no maximum to find', () => {
  expect(maximise(() => NaN, [1])).toMatchObject({ converged: false, value: -Infinity });
  expect(maximise(([x]) => x, [1]).converged).toBe(false);
  expect(maximise(([x]) => (x < 2 ? x : -Infinity), [1]).converged).toBe(false);
  expect(maximise(valley, [-1.2, 1], { iterations: 3 }).converged).toBe(false);
  expect(maximise(valley, [0, 0], { gradient: (_, out) => out.fill(NaN) }).converged).toBe(false);
});

test('Nelder-Mead finds a kink', () => {
  const found = nelderMead(([a, b]) => -Math.abs(a - 1) - (a + b) ** 2, [3, 3], [1, 1]);
  expect(found.converged).toBe(true);
  expect([...found.x]).toEqual(near([1, -1], 4));
});

test('roots', () => {
  let calls = 0;
  expect(findRoot((x) => (calls++, x ** 3 - 2), 0, 10)).toBeCloseTo(Math.cbrt(2), 14);
  expect(calls).toBeLessThan(20);
  expect(findRoot(Math.log, 0, 5)).toBeCloseTo(1, 14);
  expect(findRoot((x) => (x < 0.3 ? -1 : 1), 0, 1)).toBeCloseTo(0.3, 14);
  expect(findRoot(Math.exp, 0, 1)).toBeUndefined();
});
