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

interface Line {
  x: number[];
  y: number[];
  /** The line holds the draws whose numbers are multiples of this. */
  stride: number;
}

/** A full line drops every other point, so that the first seconds of a long run show as much as its last. */
function addPoint(line: Line, draw: number, value: number): void {
  if (draw % line.stride !== 0) return;
  line.x.push(draw);
  line.y.push(value);
  if (line.x.length <= pointsPerChain) return;
  line.stride *= 2;
  line.y = line.y.filter((_, i) => line.x[i] % line.stride === 0);
  line.x = line.x.filter((x) => x % line.stride === 0);
}

/** Thinned traces of the draws as they arrive. */
export class LiveTraces {
  private readonly watched: Watched[];
  /** By parameter, then by chain. */
  private readonly lines: Line[][];

  constructor(watched: Watched[], chains: number) {
    this.watched = watched;
    this.lines = watched.map(() => Array.from({ length: chains }, () => ({ x: [], y: [], stride: 1 })));
  }

  add(tiles: Tile[]): void {
    for (const tile of tiles) {
      const panel = this.watched.findIndex(({ block }) => block === tile.block);
      if (panel < 0 || tile.firstColumn > 0) continue;
      const line = this.lines[panel][tile.chain];
      for (let row = 0; row < tileHeight(tile); row++)
        addPoint(line, tile.firstDraw + row + 1, tile.values[row * tile.width]);
    }
  }

  /** Nothing until the first draw is kept. */
  view(): ChartView | undefined {
    if (!this.lines.flat().some((line) => line.x.length > 0)) return undefined;
    const panels = this.watched.map(({ name }, panel) => ({
      title: name,
      x: { title: 'Draw', integer: true },
      y: {},
      marks: this.lines[panel].map(({ x, y }, chain) => ({
        kind: 'line' as const,
        style: 'thin' as const,
        name: `Chain ${chain + 1}`,
        colour: chain,
        x,
        y,
      })),
    }));
    return { kind: 'chart', id: 'live-traces', title: 'The chains so far', panels };
  }
}
