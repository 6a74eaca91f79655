import type { Block, Draws } from './draws.ts';
import { TiledDraws } from './tiled-draws.ts';
import { memoryTiles, tileWidth, type Tile } from './tiles.ts';

/** What a model without a sampler has. */
export const noDraws: Draws = new TiledDraws(memoryTiles([]), [], 0, 0);

/** Draws from whole columns: `columns[b][j]` is column j of block b, chain after chain. */
export function memoryDraws(blocks: readonly Block[], columns: Float64Array[][], chains: number): Draws {
  const perChain = (columns.flat()[0]?.length ?? 0) / chains;
  const tiles: Tile[] = [];
  for (const [b, block] of blocks.entries()) {
    for (let firstColumn = 0; firstColumn < block.labels.length; firstColumn += tileWidth) {
      const group = columns[b].slice(firstColumn, firstColumn + tileWidth);
      const width = group.length;
      for (let chain = 0; chain < chains; chain++) {
        const values = new Float64Array(perChain * width);
        for (const [j, column] of group.entries()) {
          for (let i = 0; i < perChain; i++) values[i * width + j] = column[chain * perChain + i];
        }
        tiles.push({ block: block.name, chain, firstDraw: 0, firstColumn, width, values });
      }
    }
  }
  return new TiledDraws(memoryTiles(tiles), blocks, chains, perChain);
}
