import { describe, expect, it } from 'vitest';
import {
  criteriaFromColumns,
  criterionDifference,
  informationCriteria,
  posteriorMean,
} from '#core/diagnostics/criteria.ts';
import { readDrawFiles } from '#core/diagnostics/draws-file.ts';
import { leaveOneOut } from '#core/diagnostics/psis.ts';
import {
  addToCriteriaSums,
  criteriaFromSums,
  emptyCriteriaSums,
} from '#core/diagnostics/running-criteria.ts';
import { sum } from '#core/diagnostics/statistics.ts';
import type { Draw } from '#core/mcmc/draws.ts';
import { normalLogDensity } from '#core/special/normal.ts';
import { drawsFile, expectFigures, figuresIn } from './fixtures.ts';

const reference = figuresIn('loglik.json');
const { draws, logLikelihood } = readDrawFiles([drawsFile('loglik.csv')]);
const columns = [...logLikelihood.values()];
const observations = columns.map((_, i) => String(1990 + i));
const blocks = ['mu', 'sigma'];
const densities = ({ mu: [mu], sigma: [sigma] }: Draw): number[] =>
  reference.y.map((y: number) => normalLogDensity((y - mu) / sigma) - Math.log(sigma));
const source = { observations, logLikelihoodAtMean: sum(densities(posteriorMean(draws, blocks))) };
const fromColumns = (all: Float64Array[]) =>
  criteriaFromColumns(source, draws.chains, all[0].length, (from, to) => all.slice(from, to));

describe('information criteria', () => {
  const criteria = fromColumns(columns);

  it('match loo term by term, and name the outlier', () => {
    expectFigures(criteria.terms.lppd, reference.pointwise.lppd);
    expectFigures(criteria.terms.variance, reference.pointwise.pWaic);
    expectFigures(
      criteria.pointwise.looic!.map((term) => term / -2),
      reference.pointwise.elpdLoo,
    );
    expectFigures(
      ['dic', 'dic.p'].map((name) => criteria.quantities.get(name)!.value),
      [reference.dic, reference['dic.p']],
    );
    expect(criteria.warnings).toEqual([
      expect.stringMatching(/^WAIC.* 2001\.$/),
      expect.stringMatching(/^LOO.* 2001 /),
    ]);
  });

  it('are the same from a likelihood worked out draw by draw', () => {
    const { pointwise } = informationCriteria({
      ...source,
      draws,
      blocks,
      logLikelihood: (draw, out) => out.set(densities(draw)),
    });
    // The file rounds its log-likelihoods.
    expectFigures(pointwise.looic!, [...criteria.pointwise.looic!], 3);
  });

  it('are the same from running sums', () => {
    const chains = Array.from({ length: draws.chains }, () => emptyCriteriaSums(columns.length));
    columns[0].forEach((_, s) =>
      addToCriteriaSums(
        chains[Math.floor(s / draws.perChain)],
        columns.map((column) => column[s]),
      ),
    );
    const running = criteriaFromSums(source, chains);
    expectFigures(running.pointwise.waic!, [...criteria.pointwise.waic!], 10);
    expect(running.quantities.get('dic')!.value).toBeCloseTo(reference.dic, 7);
  });

  it('are null, with the period named, if a density is not finite', () => {
    const broken = fromColumns(columns.with(2, columns[2].with(5, -Infinity)));
    expect(new Set([...broken.quantities.values()].map(({ value }) => value))).toEqual(new Set([null]));
    expect(broken.warnings[0]).toContain('1992');
  });

  it('differ between runs only on the same periods', () => {
    const worse = fromColumns(
      columns.with(
        0,
        columns[0].map((value) => value - 1),
      ),
    ).pointwise;
    expect(criterionDifference(worse, criteria.pointwise, 'looic')).toEqual({
      value: expect.closeTo(2),
      se: expect.closeTo(2),
    });
    expect(
      criterionDifference({ ...worse, observations: observations.toReversed() }, criteria.pointwise, 'waic'),
    ).toBeNull();
  });
});

describe('leaving one out', () => {
  it('changes nothing when the density is the same under every draw', () => {
    expect(leaveOneOut(new Float64Array(400).fill(-2), 4)).toEqual({
      lppd: -2,
      elpd: -2,
      k: null,
      reliable: true,
    });
  });

  it('flags weights so uneven that they underflow', () => {
    const { elpd, reliable } = leaveOneOut(
      Float64Array.from({ length: 400 }, (_, i) => -1000 * i),
      4,
    );
    expect(elpd).toBeCloseTo(-399_000 + Math.log(400));
    expect(reliable).toBe(false);
  });
});
