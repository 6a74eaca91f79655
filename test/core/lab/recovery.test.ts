import { describe, expect, it } from 'vitest';
import { noData } from '#core/data/table.ts';
import { simulate } from '#core/engine/simulate.ts';
import { recoveryPage } from '#core/lab/pages.ts';
import { doubtsOf, performances } from '#core/lab/performance.ts';
import { checkExperiment, replicate, type Replication } from '#core/lab/replication.ts';
import { Rng } from '#core/random/rng.ts';
import { countFrom } from '#core/results/quantities.ts';
import { refusalOf } from '#test/support/families.ts';

function fitted(seed: number, estimate: number, halfWidth?: number): Replication {
  const interval: [number, number] | undefined = halfWidth
    ? [estimate - halfWidth, estimate + halfWidth]
    : undefined;
  return { seed, warnings: [], parameters: [{ name: 'mu', truth: 1, estimate, interval }] };
}

describe('performance', () => {
  const replications = [
    fitted(1, 0, 2),
    fitted(2, 2, 2),
    fitted(3, 4, 2),
    fitted(4, 2),
    { ...fitted(5, 1000, 1), failure: 'It did not converge.' },
  ];

  it('is worked out from the fits that did not fail', () => {
    // The errors are −1, 1, 3 and 1, and their squares have variance 16.
    const [{ bias, rmse, coverage, intervals }] = performances(replications);
    expect(bias).toEqual({ value: 1, se: expect.closeTo(Math.sqrt(8 / 3) / 2, 12) });
    expect(rmse).toEqual({ value: Math.sqrt(3), se: expect.closeTo(1 / Math.sqrt(3), 12) });
    expect(coverage).toEqual({ value: 2 / 3, se: expect.closeTo(Math.sqrt(2 / 27), 12) });
    expect(intervals).toBe(3);
  });

  it('counts and names the failures', () => {
    expect(doubtsOf(replications)).toEqual([
      expect.stringContaining('1 of 5 fits failed'),
      'Seed 5: It did not converge.',
    ]);
    expect(recoveryPage([replications[4], replications[4]], {}).views[0].title).toBe('Every fit failed');
  });

  it.each([
    ['a sound estimator', 0, 1.645, /No clear bias/],
    ['a biased one', 0.6, 3, /off centre for: mu/],
    ['one with narrow intervals', 0, 1, /too often for: mu/],
  ])('judges %s', (_, bias, halfWidth, verdict) => {
    const rng = Rng.from(1);
    const many = countFrom(1, 400).map((seed) => fitted(seed, 1 + bias + rng.normal(), halfWidth));
    expect(JSON.stringify(recoveryPage(many, {}).views[0])).toMatch(verdict);
  });
});

describe('a replication', () => {
  const spec = {
    model: 'ptsr',
    series: ['Y'],
    length: 400,
    parameters: { alpha: 0.8, phi: [0.6], varphi: 12 },
  };

  it('is repeated by simulating from the seed that it names', () => {
    const third = replicate({ spec: { ...spec, paths: 9 }, table: noData }, 2);
    expect(third.seed).not.toBe(1);
    expect(replicate({ spec: { ...spec, seed: third.seed }, table: noData }, 0)).toEqual(third);
  });

  it('gives intervals with their nominal coverage for a regular model', () => {
    const many = countFrom(0, 99).map((index) => replicate({ spec, table: noData }, index));
    const measured = performances(many);
    expect(measured).toHaveLength(3);
    for (const { coverage } of measured)
      expect(Math.abs(coverage.value - 0.9)).toBeLessThan(3.5 * Math.sqrt(0.09 / 100));
  });

  it('records a fit that is refused as a failure', () => {
    const { failure, parameters } = replicate({ spec: { ...spec, length: 2 }, table: noData }, 0);
    expect(failure).toMatch(/rows|observations/);
    expect(parameters).toEqual([]);
  });

  it('is refused many times over when its innovations are given', () => {
    const given = { spec: { ...spec, length: 3, innovations: [0.1, -1, 2] }, table: noData };
    expect(refusalOf(() => checkExperiment(given, 2))).toMatch(/same data/);
  });

  it('lines true paths up with the fitted periods, and does not ask an interval to hold a drift of 0', () => {
    const moving = {
      model: 'tvp',
      series: ['A'],
      lags: 1,
      length: 60,
      parameters: { coefMean: [[0, 0.3]], coefDrift: [[0.3, 0]] },
      sampler: { chains: 1, warmup: 100, draws: 100 },
    };
    const { paths, parameters } = replicate({ spec: moving, table: noData }, 0);
    const { quantities } = simulate(moving, noData);
    expect(paths!.map(({ title }) => title)).toEqual(['A on const', 'A on A.l1', 'A']);
    expect(paths![0].periods).toEqual(countFrom(2, 60));
    expect(paths![0].truth).toEqual(countFrom(2, 60).map((t) => quantities.get(`coef[A,const,${t}]`)!.value));
    const last = parameters.find(({ name }) => name === 'coef[A,const,60]')!;
    expect(paths![0].estimated.at(-1)!.mean).toBeCloseTo(last.estimate, 4);
    expect(parameters.find(({ name }) => name === 'coefDrift[A,A.l1]')).toMatchObject({
      truth: 0,
      interval: undefined,
    });
  });
});
