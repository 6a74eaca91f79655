import { criterionDifference } from '#core/diagnostics/criteria.ts';
import { refuse } from '#core/errors.ts';
import type { RawSpec } from '#core/models/family.ts';
import type { Findings, Quantities, Summary } from '#core/results/quantities.ts';
import { Report } from '../report.ts';
import { criteria, criterionNames, type Criterion } from './criteria.ts';
import type { Candidate, Outcome, Trial } from './trial.ts';

export interface Ranked extends Candidate, Omit<Outcome, 'pointwise'> {
  /** Its criterion less the best's. WAIC and LOO give it a standard error. */
  difference?: Summary;
}

export interface GridDetail {
  winner: RawSpec;
  headings: string[];
  criterion: Criterion;
  /** The best first, and last those without the criterion. */
  ranking: Ranked[];
}

export function rank(
  name: string,
  headings: string[],
  criterion: Criterion,
  trials: Trial[],
  outcomes: Outcome[],
): Findings<GridDetail> {
  const sign = criteria[criterion].higherIsBetter ? -1 : 1;
  const loss = ({ figures }: Outcome): number => sign * (figures[criterion] ?? sign * Number.MAX_VALUE);
  const sorted = trials.map((trial, i) => ({ ...trial, ...outcomes[i] })).sort((a, b) => loss(a) - loss(b));
  const [best] = sorted;
  if (best.figures[criterion] === undefined) {
    if (sorted.every(({ failure }) => failure))
      refuse('grid', `no model could be fitted. The first was refused thus: ${best.failure}`);
    refuse(
      'criterion',
      `no model has a ${criterion}. A forecast is scored only where the data hold rows after the sample.`,
    );
  }
  const ranking = sorted.map(({ spec, pointwise, ...own }): Ranked => ({
    ...own,
    difference: differenceOf({ ...own, pointwise }, best, criterion),
  }));

  const quantities: Quantities = new Map();
  const report = new Report(quantities, name);
  for (const part of criterionNames)
    for (const { labels, figures } of ranking) report.value(part, labels, figures[part] ?? NaN);
  for (const { labels, difference } of ranking) if (difference) report.add('difference', labels, difference);
  return {
    quantities,
    warnings: warningsOf(ranking),
    detail: { winner: best.spec, headings, criterion, ranking },
  };
}

function differenceOf(own: Outcome, best: Outcome, criterion: Criterion): Summary | undefined {
  const value = (own.figures[criterion] ?? NaN) - (best.figures[criterion] ?? NaN);
  if (Number.isNaN(value)) return undefined;
  if ((criterion !== 'looic' && criterion !== 'waic') || !own.pointwise || !best.pointwise) return { value };
  return criterionDifference(own.pointwise, best.pointwise, criterion) ?? { value };
}

function warningsOf(ranking: Ranked[]): string[] {
  return ranking.flatMap(({ labels, failure, verdict }) => {
    const model = `The grid’s model [${labels.join(',')}]`;
    if (failure) return [`${model} could not be fitted: ${failure}`];
    return verdict === 'do-not-trust'
      ? [`${model} did not converge, so its place in the ranking is unsure.`]
      : [];
  });
}
