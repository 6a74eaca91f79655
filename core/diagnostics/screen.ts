import type { Draws } from '#core/mcmc/draws.ts';
import { evenlySpaced } from '#core/mcmc/tiled-draws.ts';
import { quantityName } from '#core/results/quantities.ts';
import { isJudged } from './blocks.ts';
import { mapColumns } from './columns.ts';
import { leastDraws, splitHalves } from './ess.ts';
import { argsort } from './order.ts';
import { normalScores, splitRhat } from './rhat.ts';
import { allFinite } from './statistics.ts';
import { grossRhat } from './verdict.ts';

/** Of each chain. So many show a gross disagreement as well as all would. */
const DRAWS_SCREENED = 200;

/**
 * A quick look at a fit that is one of many, and gets no verdict of its own: the parameter on which the chains
 * disagree most, if they disagree outright.
 */
export function worstDisagreement(draws: Draws): string | undefined {
  const { chains, perChain, blocks } = draws;
  if (chains === 0 || perChain < leastDraws) return undefined;
  const taken = evenlySpaced(perChain, 1, DRAWS_SCREENED);
  const thinned = new Float64Array(chains * taken.length);
  const places = blocks
    .filter(isJudged)
    .flatMap((block) => block.labels.map((_, index) => ({ block, index })));
  const rhats = mapColumns(draws, places, (column) => {
    for (let chain = 0, at = 0; chain < chains; chain++)
      for (const draw of taken) thinned[at++] = column[chain * perChain + draw];
    if (!allFinite(thinned)) return Infinity;
    // That of a constant is NaN.
    return splitRhat(normalScores(argsort(splitHalves(thinned, chains))), 2 * chains) || 0;
  });
  const worst = rhats.reduce((best, rhat, k) => (rhat > rhats[best] ? k : best), 0);
  if (!(rhats[worst] > grossRhat)) return undefined;
  const { block, index } = places[worst];
  return quantityName(block.name, block.labels[index]);
}
