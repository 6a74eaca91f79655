import type { Draw, Draws } from './draws.ts';

export interface DrawMap {
  /** The blocks that change, and those that are read to change them. All must be stored with every draw. */
  blocks: readonly string[];
  needs: readonly string[];
  /** In place. The draw holds `needs`, and any of `blocks`. */
  change(draw: Draw): void;
}

/** Draws that are changed as they are read, as when labels are renumbered. Other blocks pass through. */
export function mapDraws(draws: Draws, { blocks, needs, change }: DrawMap): Draws {
  const forEach: Draws['forEach'] = (names, visit, limit) => {
    if (!names.some((name) => blocks.includes(name))) return draws.forEach(names, visit, limit);
    const changed = (draw: Draw, index: number): void => {
      change(draw);
      visit(draw, index);
    };
    draws.forEach([...new Set([...names, ...needs])], changed, limit);
  };
  return {
    chains: draws.chains,
    perChain: draws.perChain,
    blocks: draws.blocks,
    count: (names, limit) => draws.count(names, limit),
    forEach,
    columns(block, from, to) {
      if (!blocks.includes(block)) return draws.columns(block, from, to);
      const columns = Array.from(
        { length: to - from },
        () => new Float64Array(draws.chains * draws.perChain),
      );
      forEach([block], (draw, index) =>
        columns.forEach((column, j) => (column[index] = draw[block][from + j])),
      );
      return columns;
    },
  };
}
