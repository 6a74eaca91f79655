import { InputError } from '#core/errors.ts';
import { emptyDraw, type Block, type Draw, type Draws } from './draws.ts';
import { storedDraws, tileHeight, tileWidth, type Tile, type TileStore } from './tiles.ts';

/** Draws read from tiles, wherever those are kept. */
export class TiledDraws implements Draws {
  readonly blocks: readonly Block[];
  readonly chains: number;
  readonly perChain: number;
  private readonly store: TileStore;

  constructor(store: TileStore, blocks: readonly Block[], chains: number, perChain: number) {
    this.store = store;
    this.blocks = blocks;
    this.chains = chains;
    this.perChain = perChain;
  }

  columns(name: string, from: number, to: number): Float64Array[] {
    const length = storedDraws(this.block(name), this.perChain);
    const columns = Array.from({ length: to - from }, () => new Float64Array(this.chains * length));
    for (let first = from - (from % tileWidth); first < to; first += tileWidth) {
      for (let chain = 0; chain < this.chains; chain++) {
        let read = 0;
        for (const tile of this.store.down(name, chain, first)) {
          const rows = Math.max(0, Math.min(tileHeight(tile), length - tile.firstDraw));
          scatter(tile, rows, columns, from, chain * length + tile.firstDraw);
          read += rows;
        }
        if (read !== length) throw missingDraws(name);
      }
    }
    return columns;
  }

  count(names: readonly string[], limit?: number): number {
    return this.chains * this.visited(names, limit).length;
  }

  forEach(names: readonly string[], visit: (draw: Draw, index: number) => void, limit?: number): void {
    const blocks = names.map((name) => this.block(name)).filter((block) => block.labels.length > 0);
    const draw = emptyDraw(names.map((name) => this.block(name)));
    const visited = this.visited(names, limit);
    let index = 0;
    for (let chain = 0; chain < this.chains; chain++) {
      const held: Tile[][] = blocks.map(() => []);
      for (const kept of visited) {
        for (const [b, { name, every = 1 }] of blocks.entries()) {
          const stored = kept / every;
          if (!holds(held[b], stored)) held[b] = this.store.across(name, chain, stored);
          if (!holds(held[b], stored)) throw missingDraws(name);
          gather(held[b], stored, draw[name]);
        }
        visit(draw, index++);
      }
    }
  }

  /** The kept draws of each chain that a visit takes. */
  private visited(names: readonly string[], limit?: number): number[] {
    const spacing = names.reduce((step, name) => leastCommonMultiple(step, this.block(name).every ?? 1), 1);
    return evenlySpaced(Math.ceil(this.perChain / spacing), this.chains, limit).map((draw) => draw * spacing);
  }

  private block(name: string): Block {
    const block = this.blocks.find((candidate) => candidate.name === name);
    if (!block) throw new Error(`The run has no block named ${name}.`);
    return block;
  }
}

/** Which of each chain's `available` draws to take, for about `limit` in all. */
export function evenlySpaced(available: number, chains: number, limit = Infinity): number[] {
  const length = Math.min(available, Math.ceil(limit / Math.max(1, chains)));
  return Array.from({ length }, (_, i) => Math.floor((i * available) / length));
}

function missingDraws(block: string): InputError {
  return new InputError(`Some stored draws of ${block} are missing. Run the model again.`);
}

function holds(tiles: Tile[], draw: number): boolean {
  return tiles.length > 0 && draw >= tiles[0].firstDraw && draw < tiles[0].firstDraw + tileHeight(tiles[0]);
}

function gather(tiles: Tile[], draw: number, row: Float64Array): void {
  for (const { values, firstDraw, firstColumn, width } of tiles) {
    const start = (draw - firstDraw) * width;
    for (let j = 0; j < width; j++) row[firstColumn + j] = values[start + j];
  }
}

/** Transposes a tile into `columns`, which start at column `from`, in bands that stay in the cache. */
function scatter(tile: Tile, rows: number, columns: Float64Array[], from: number, offset: number): void {
  const { values, firstColumn, width } = tile;
  const last = Math.min(firstColumn + width, from + columns.length);
  for (let top = 0; top < rows; top += 64) {
    const bottom = Math.min(rows, top + 64);
    for (let j = Math.max(firstColumn, from); j < last; j++) {
      const column = columns[j - from];
      for (let i = top; i < bottom; i++) column[offset + i] = values[i * width + j - firstColumn];
    }
  }
}

function leastCommonMultiple(a: number, b: number): number {
  let multiple = a;
  while (multiple % b !== 0) multiple += a;
  return multiple;
}
