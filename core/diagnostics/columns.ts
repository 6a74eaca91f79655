import type { Block, Draws } from '#core/mcmc/draws.ts';
import { tileWidth } from '#core/mcmc/tiles.ts';

/** The most draws read at once: 32 MB. */
const batchSize = 2 ** 22;

export interface ColumnPlace {
  block: Block;
  index: number;
}

/** Applies `use` to the draws of each place. Columns that are stored together are read together. */
export function mapColumns<Place extends ColumnPlace, Result>(
  draws: Draws,
  places: readonly Place[],
  use: (column: Float64Array, place: Place) => Result,
): Result[] {
  const width = Math.min(tileWidth, Math.ceil(batchSize / (draws.chains * draws.perChain)));
  const batches = Map.groupBy(
    places.keys(),
    (i) => `${Math.floor(places[i].index / width)} ${places[i].block.name}`,
  );
  const results = new Array<Result>(places.length);
  for (const batch of batches.values()) {
    const indices = batch.map((i) => places[i].index);
    const from = Math.min(...indices);
    const columns = draws.columns(places[batch[0]].block.name, from, Math.max(...indices) + 1);
    for (const i of batch) results[i] = use(columns[places[i].index - from], places[i]);
  }
  return results;
}
