import type { Draw, Draws } from './draws.ts';
import { evenlySpaced } from './tiled-draws.ts';
import { tileWidth } from './tiles.ts';

/** `to` is exclusive. */
export interface Columns {
  from: number;
  to: number;
}

/** The most values of one block that are read ahead: 32 MB. */
const READ_AHEAD = 2 ** 22;

const lastRead = new WeakMap<Draws, Map<string, Columns & { values: Float64Array[] }>>();

/** A tile is read whole in any case, so its further columns are kept for whoever asks next. */
export function readColumns(draws: Draws, name: string, { from, to }: Columns): Float64Array[] {
  const byBlock = lastRead.get(draws) ?? new Map<string, Columns & { values: Float64Array[] }>();
  lastRead.set(draws, byBlock);
  let held = byBlock.get(name);
  if (!held || from < held.from || to > held.to) {
    const width = draws.blocks.find((block) => block.name === name)?.labels.length ?? to;
    const affordable = from + Math.floor(READ_AHEAD / (draws.chains * draws.perChain));
    const end = Math.max(to, Math.min(width, affordable, tileWidth * Math.ceil(to / tileWidth)));
    held = { from, to: end, values: draws.columns(name, from, end) };
    byBlock.set(name, held);
  }
  return held.values.slice(from - held.from, to - held.from);
}

/**
 * As `Draws.forEach`, but each block of the draw holds only the columns wanted. For going through a wide block
 * piece by piece, as through the units of a panel. The blocks must be stored with every draw.
 */
export function forEachInColumns(
  draws: Draws,
  wanted: Record<string, Columns>,
  visit: (draw: Draw, index: number) => void,
  limit?: number,
): void {
  const parts = Object.entries(wanted).map(([name, range]) => {
    const columns = readColumns(draws, name, range);
    return { name, columns, row: new Float64Array(columns.length) };
  });
  const draw = Object.fromEntries(parts.map(({ name, row }) => [name, row]));
  const visited = evenlySpaced(draws.perChain, draws.chains, limit);
  for (let chain = 0, index = 0; chain < draws.chains; chain++) {
    for (const kept of visited) {
      const at = chain * draws.perChain + kept;
      for (const { columns, row } of parts) {
        for (let j = 0; j < row.length; j++) row[j] = columns[j][at];
      }
      visit(draw, index++);
    }
  }
}
