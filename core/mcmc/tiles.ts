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

/** Gathers one block of the kept draws `first`, `first` + 1, … into tiles. */
export class TileWriter {
  private readonly block: Block;
  private readonly tiles: Tile[] = [];
  private rows = 0;

  constructor(block: Block, chain: number, first: number, capacity: number) {
    this.block = block;
    const firstDraw = storedDraws(block, first);
    const height = storedDraws(block, first + capacity) - firstDraw;
    for (let firstColumn = 0; firstColumn < block.labels.length; firstColumn += tileWidth) {
      const width = Math.min(tileWidth, block.labels.length - firstColumn);
      const values = new (block.float32 ? Float32Array : Float64Array)(width * height);
      this.tiles.push({ block: block.name, chain, firstDraw, firstColumn, width, values });
    }
  }

  add(draw: Draw, kept: number): void {
    if (kept % (this.block.every ?? 1) !== 0) return;
    const row = draw[this.block.name];
    for (const { values, firstColumn, width } of this.tiles) {
      values.set(
        width === row.length ? row : row.subarray(firstColumn, firstColumn + width),
        this.rows * width,
      );
    }
    this.rows++;
  }

  finish(): Tile[] {
    if (this.rows === 0) return [];
    return this.tiles.map((tile) =>
      tileHeight(tile) === this.rows
        ? tile
        : { ...tile, values: tile.values.slice(0, this.rows * tile.width) },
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
