import type { Block } from '#core/mcmc/draws.ts';
import { tileHeight, type Tile } from '#core/mcmc/tiles.ts';
import { quantityName } from '#core/results/quantities.ts';
import type { ChartView } from '#core/views/view.ts';

/** The first column of a block. */
export interface Watched {
  block: string;
  name: string;
}

const mostWatched = 3;
const pointsPerChain = 200;

/** A few parameters to follow while sampling. Small blocks come first: they hold the hyperparameters. */
export function watchedColumns(blocks: readonly Block[]): Watched[] {
  return blocks
    .filter((block) => block.role === 'parameter' && !block.discrete && block.labels.length > 0)
    .toSorted((a, b) => a.labels.length - b.labels.length)
    .slice(0, mostWatched)
    .map((block) => ({ block: block.name, name: quantityName(block.name, block.labels[0]) }));
}

/** Thinned traces of the draws as they arrive. */
export class LiveTraces {
  private readonly watched: Watched[];
  private readonly lines: { x: number[]; y: number[] }[][];
  private readonly draws: number;

  constructor(watched: Watched[], chains: number, draws: number) {
    this.watched = watched;
    this.draws = draws;
    this.lines = watched.map(() => Array.from({ length: chains }, () => ({ x: [], y: [] })));
  }

  add(tiles: Tile[]): void {
    const stride = Math.ceil(this.draws / pointsPerChain);
    for (const tile of tiles) {
      const panel = this.watched.findIndex(({ block }) => block === tile.block);
      if (panel < 0 || tile.firstColumn > 0) continue;
      const line = this.lines[panel][tile.chain];
      const end = tile.firstDraw + tileHeight(tile);
      for (let draw = Math.ceil(tile.firstDraw / stride) * stride; draw < end; draw += stride) {
        line.x.push(draw + 1);
        line.y.push(tile.values[(draw - tile.firstDraw) * tile.width]);
      }
    }
  }

  /** Nothing until the first draw is kept. */
  view(): ChartView | undefined {
    if (!this.lines.flat().some((line) => line.x.length > 0)) return undefined;
    const panels = this.watched.map(({ name }, panel) => ({
      title: name,
      x: { title: 'Draw', min: 0, max: this.draws },
      y: {},
      marks: this.lines[panel].map((line, chain) => ({
        kind: 'line' as const,
        style: 'thin' as const,
        name: `Chain ${chain + 1}`,
        colour: chain,
        ...line,
      })),
    }));
    return { kind: 'chart', id: 'live-traces', title: 'The chains so far', panels };
  }
}
