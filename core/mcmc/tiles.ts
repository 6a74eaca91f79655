import type { Block, Draw } from './draws.ts';

/** Narrow enough to read a few columns without the rest, wide enough to read a whole draw in few pieces. */
export const tileWidth = 128;

/** Consecutive draws of one chain, for up to `tileWidth` columns of one block. */
export interface Tile {
  block: string;
  chain: number;
  /** Counts the block's stored draws, from 0. */
  firstDraw: number;
  firstColumn: number;
  width: number;
  /** Draw after draw. */
  values: Float64Array | Float32Array;
}

export interface TileStore {
  /** One chain's tiles that start at this column. */
  down(block: string, chain: number, firstColumn: number): Tile[];
  /** The tiles, side by side, that hold this stored draw. */
  across(block: string, chain: number, draw: number): Tile[];
}

export function tileHeight(tile: Tile): number {
  return tile.values.length / tile.width;
}

/** How many of a chain's first `kept` draws a block stores. */
export function storedDraws(block: Block, kept: number): number {
  return Math.ceil(kept / (block.every ?? 1));
}

/** The bytes that one kept draw takes, on average. */
export function bytesPerDraw(blocks: readonly Block[]): number {
  return blocks.reduce(
    (sum, block) => sum + (block.labels.length * (block.float32 ? 4 : 8)) / (block.every ?? 1),
    0,
  );
}

/** Into shared memory, a loop is quicker than `set`. */
function copyStretch(
  out: Tile['values'],
  start: number,
  row: Float64Array,
  first: number,
  count: number,
): void {
  for (let j = 0; j < count; j++) out[start + j] = row[first + j];
}

/** Gathers a chain's kept draws `first`, `first` + 1, … into tiles. */
export class TileWriter {
  private readonly parts: { block: Block; tiles: Tile[] }[];
  private kept: number;

  /** All tiles share one buffer, which is `room` if they fit. The system need not supply what is left unused. */
  constructor(
    blocks: readonly Block[],
    chain: number,
    first: number,
    capacity: number,
    room?: ArrayBufferLike,
  ) {
    const heightOf = (block: Block): number =>
      storedDraws(block, first + capacity) - storedDraws(block, first);
    const bytesOf = (block: Block): number =>
      8 * Math.ceil((heightOf(block) * block.labels.length) / (block.float32 ? 2 : 1));
    const bytes = blocks.reduce((sum, block) => sum + bytesOf(block), 0);
    const buffer = room && room.byteLength >= bytes ? room : new ArrayBuffer(bytes);
    let offset = 0;
    this.kept = first;
    this.parts = blocks.map((block) => {
      const [height, columns] = [heightOf(block), block.labels.length];
      const numbers = new (block.float32 ? Float32Array : Float64Array)(
        buffer as ArrayBuffer,
        offset,
        height * columns,
      );
      offset += bytesOf(block);
      const tiles = Array.from({ length: Math.ceil(columns / tileWidth) }, (_, i): Tile => {
        const firstColumn = i * tileWidth;
        const width = Math.min(tileWidth, columns - firstColumn);
        const values = numbers.subarray(firstColumn * height, (firstColumn + width) * height);
        return { block: block.name, chain, firstDraw: storedDraws(block, first), firstColumn, width, values };
      });
      return { block, tiles };
    });
  }

  add(draw: Draw): void {
    const kept = this.kept++;
    for (const { block, tiles } of this.parts) {
      const { name, every = 1 } = block;
      if (kept % every !== 0) continue;
      const row = draw[name];
      for (const { values, firstDraw, firstColumn, width } of tiles) {
        copyStretch(values, (kept / every - firstDraw) * width, row, firstColumn, width);
      }
    }
  }

  finish(): Tile[] {
    return this.parts.flatMap(({ block, tiles }) =>
      tiles
        .map((tile) => {
          const height = storedDraws(block, this.kept) - tile.firstDraw;
          return { ...tile, values: tile.values.subarray(0, height * tile.width) };
        })
        .filter(({ values }) => values.length > 0),
    );
  }
}

export function memoryTiles(tiles: readonly Tile[]): TileStore {
  const byBlock = Map.groupBy(tiles, (tile) => tile.block);
  const ofChain = (block: string, chain: number): Tile[] =>
    (byBlock.get(block) ?? []).filter((tile) => tile.chain === chain);
  return {
    down: (block, chain, firstColumn) =>
      ofChain(block, chain).filter((tile) => tile.firstColumn === firstColumn),
    across: (block, chain, draw) =>
      ofChain(block, chain).filter(
        (tile) => tile.firstDraw <= draw && draw < tile.firstDraw + tileHeight(tile),
      ),
  };
}
