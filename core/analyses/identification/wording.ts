import { listNames } from '#core/diagnostics/wording.ts';
import type { Narrative, Restriction } from './schema.ts';

const EFFECT = { positive: 'raises', negative: 'lowers', zero: 'does not move' };

export const CONTRIBUTION_WORDS = {
  'most-important': 'the most important',
  overwhelming: 'the overwhelming',
  'least-important': 'the least important',
};

/** "policy raises RATE at horizons 0, 1 and 2". */
export function describeRestriction({
  shock,
  series,
  sign,
  horizons = [0],
  cumulative,
}: Restriction): string {
  const finite = horizons.filter((horizon) => horizon !== 'long-run').map(String);
  const listed = `at ${finite.length > 1 ? 'horizons' : 'horizon'} ${listNames(finite, 8)}`;
  const when = [
    ...(finite.length === 0 ? [] : [finite.join() === '0' ? 'on impact' : listed]),
    ...(horizons.includes('long-run') ? ['in the long run'] : []),
  ];
  return `${shock} ${EFFECT[sign]} ${cumulative ? 'cumulated ' : ''}${series} ${when.join(' and ')}`;
}

/** "policy was positive in 1979-Q4". */
export function describeNarrative({ shock, from, to = from, sign, series, contribution }: Narrative): string {
  const claims = [
    ...(sign ? [sign] : []),
    ...(contribution ? [`${CONTRIBUTION_WORDS[contribution]} cause of the surprise in ${series}`] : []),
  ];
  return `${shock} was ${claims.join(' and ')} ${to === from ? `in ${from}` : `from ${from} to ${to}`}`;
}
