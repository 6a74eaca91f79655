import {
  chiSquareCdf,
  chiSquareQuantile,
  fCdf,
  fQuantile,
  studentCdf,
  studentQuantile,
} from '#core/special/distributions.ts';
import { digamma, logBeta, logMultivariateGamma, trigamma } from '#core/special/gamma.ts';
import { logistic, logit, softplus } from '#core/special/logistic.ts';
import { logAddExp, logSumExp } from '#core/special/log-sum-exp.ts';
import { normalCdf, normalLogCdf, normalQuantile } from '#core/special/normal.ts';
import { expect, test } from 'vitest';

test.each([1e-300, 1e-30, 1e-11, 1e-5, 0.02, 0.075, 0.3, 0.5, 0.9, 0.999])('quantiles invert at %d', (p) => {
  expect(normalCdf(normalQuantile(p)) / p).toBeCloseTo(1, 11);
  if (p < 1e-30) return;
  for (const df of [1, 4.5, 200, 1e7, Infinity]) {
    expect(studentCdf(studentQuantile(p, df), df) / p).toBeCloseTo(1, 7);
    expect(fCdf(fQuantile(p, 3, df, 'upper'), 3, df, 'upper') / p).toBeCloseTo(1, 7);
  }
  expect(chiSquareCdf(chiSquareQuantile(p, 7), 7) / p).toBeCloseTo(1, 9);
});

test('closed forms', () => {
  expect(studentCdf(-3, 1)).toBeCloseTo(0.5 + Math.atan(-3) / Math.PI, 14);
  expect(fCdf(5, 2, 2)).toBeCloseTo(5 / 6, 14);
  expect(Math.log(chiSquareCdf(200, 2, 'upper'))).toBeCloseTo(-100, 11);
  expect(logBeta(2, 3)).toBeCloseTo(-Math.log(12), 14);
  expect(logMultivariateGamma(2, 1.5)).toBeCloseTo(Math.log(Math.PI / 2), 14);
  expect(digamma(2) - digamma(1)).toBeCloseTo(1, 14);
  expect(trigamma(1)).toBeCloseTo(Math.PI ** 2 / 6, 14);
  expect(logit(logistic(-3))).toBeCloseTo(-3, 14);
});

test('ends and far tails', () => {
  expect([normalQuantile(0), normalQuantile(1), studentQuantile(1, 3)]).toEqual([
    -Infinity,
    Infinity,
    Infinity,
  ]);
  expect([chiSquareCdf(-1, 2), chiSquareCdf(Infinity, 2), studentCdf(Infinity, 3)]).toEqual([0, 1, 1]);
  expect(normalLogCdf(-36)).toBeCloseTo(Math.log(normalCdf(-36)), 10);
  expect(normalLogCdf(10) / -normalCdf(-10)).toBeCloseTo(1, 14);
  expect(logSumExp([1000, 1000, -Infinity])).toBeCloseTo(1000 + Math.LN2, 12);
  expect([logSumExp([]), logAddExp(-Infinity, -Infinity), softplus(800)]).toEqual([
    -Infinity,
    -Infinity,
    800,
  ]);
});
