import { describe, expect, it } from 'vitest';
import { mean, standardDeviation } from '#core/diagnostics/statistics.ts';
import { categorical } from '#core/distributions/categorical.ts';
import { dirichlet } from '#core/distributions/dirichlet.ts';
import type { JointDistribution } from '#core/distributions/joint.ts';
import { multivariateNormal } from '#core/distributions/multivariate-normal.ts';
import { multivariateT } from '#core/distributions/multivariate-t.ts';
import { plackettLuce } from '#core/distributions/plackett-luce.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { Rng } from '#core/random/rng.ts';
import { expectScore } from './derivatives.ts';

const sigma = [0.2, -0.1, 0.5, 1.5, 1, 2, 0.4, -0.3, 0.5];
const cases: [string, (series: string[]) => JointDistribution, number[]][] = [
  ['normal', multivariateNormal, sigma],
  ['t', multivariateT, [...sigma, 9]],
  ['Dirichlet', dirichlet, [2, 3.5, 1.2]],
  ['categorical', categorical, [2, 0.5, 1.2]],
  ['Plackett-Luce', plackettLuce, [2, 0.5, 1.2]],
];

function expectMean(values: number[], wanted: number): void {
  const error = standardDeviation(values) / Math.sqrt(values.length);
  expect(Math.abs(mean(values) - wanted)).toBeLessThan(4.5 * error + 1e-12);
}

function informationOf(law: JointDistribution, theta: Float64Array): Float64Array {
  const information = new Float64Array(theta.length ** 2);
  law.information(theta, information, new Array(theta.length).fill(true));
  return information;
}

describe.each(cases)('the joint %s law', (name, make, values) => {
  const theta = Float64Array.from(values);

  it('has draws, moments, scores and information that agree', () =>
    withWorkspace(() => {
      const law = make(['A', 'B', 'C']);
      const rng = Rng.from(1, name);
      const draws = Array.from({ length: 10_000 }, () => {
        const [y, score] = [new Float64Array(3), new Float64Array(theta.length)];
        law.draw(rng, theta, y);
        law.logDensity(y, theta, score);
        return { y, score };
      });
      expect(draws.filter(({ y }) => law.fault(y))).toEqual([]);
      expectScore((at, score) => law.logDensity(draws[0].y, at, score), theta);
      const [centre, variance] = law.moments(theta, 1);
      expectMean(
        draws.map(({ y }) => y[1]),
        centre,
      );
      expectMean(
        draws.map(({ y }) => (y[1] - centre) ** 2),
        variance,
      );
      theta.forEach((_, i) =>
        expectMean(
          draws.map(({ score }) => score[i]),
          0,
        ),
      );
      informationOf(law, theta).forEach((entry, k) => {
        const [i, j] = [Math.floor(k / theta.length), k % theta.length];
        expectMean(
          draws.map(({ score }) => score[i] * score[j]),
          entry,
        );
      });
    }));
});

describe('rankings', () => {
  const theta = Float64Array.of(2, 0.5, 1.2, 1);
  const law = plackettLuce(['A', 'B', 'C', 'D']);

  it('put unranked items behind the rest', () => {
    const ranks = Float64Array.of(0, 2, 1, 0);
    expect(law.logDensity(ranks, theta, new Float64Array(4))).toBeCloseTo(
      Math.log((1.2 / 4.7) * (0.5 / 3.5)),
      12,
    );
    expectScore((at, score) => law.logDensity(ranks, at, score), theta);
  });

  it('admit no tie and no skipped rank', () => {
    expect(law.fault(Float64Array.of(1, 1, 2, 3))).toBeDefined();
    expect(law.fault(Float64Array.of(1, 3, 0, 0))).toBeDefined();
  });

  it('of many equal items have the information of the harmonic sum', () => {
    const n = 12;
    const information = informationOf(plackettLuce([...'ABCDEFGHIJKL']), new Float64Array(n).fill(1));
    const exact = mean(Array.from({ length: n }, (_, k) => 1 - 1 / (k + 1)));
    expect(mean(information.filter((_, k) => k % (n + 1) === 0))).toBeCloseTo(exact, 10);
  });
});
