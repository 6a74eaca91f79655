import { InputError } from '#core/errors.ts';
import type { Checkpoint, Slice } from '#core/mcmc/runner.ts';
import { tileWidth, type Tile, type TileStore } from '#core/mcmc/tiles.ts';
import type { Connection } from './connection.ts';

interface TileRow extends Omit<Tile, 'values'> {
  bits: number;
  numbers: Uint8Array;
}

const selectTiles = `
  SELECT block, chain, first_draw AS firstDraw, first_column AS firstColumn, width, bits, numbers
  FROM tiles WHERE run = :run AND block = :block AND chain = :chain`;

function tileOf({ bits, numbers, ...place }: TileRow): Tile {
  const { width, block } = place;
  if (
    ![32, 64].includes(bits) ||
    width < 1 ||
    width > tileWidth ||
    numbers.length % ((width * bits) / 8) !== 0
  )
    throw new InputError(`Some stored draws of ${block} are damaged. Run the model again.`);
  const bytes = numbers.byteOffset % 8 === 0 ? numbers : new Uint8Array(numbers);
  const Numbers = bits === 32 ? Float32Array : Float64Array;
  const length = bytes.length / Numbers.BYTES_PER_ELEMENT;
  return { ...place, values: new Numbers(bytes.buffer as ArrayBuffer, bytes.byteOffset, length) };
}

export class Chains {
  private readonly db: Connection;

  constructor(db: Connection) {
    this.db = db;
  }

  /** The draws and the state that follows them are committed together, so a chain resumes from any crash. */
  append(run: number, chain: number, { checkpoint, tiles }: Slice): void {
    const insert = this.db.prepare('INSERT INTO tiles VALUES (?, ?, ?, ?, ?, ?, ?, ?)');
    this.db.transaction(() => {
      for (const { block, firstDraw, firstColumn, width, values } of tiles) {
        const numbers = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
        insert.run(run, block, chain, firstDraw, firstColumn, width, 8 * values.BYTES_PER_ELEMENT, numbers);
      }
      this.db
        .prepare('INSERT OR REPLACE INTO chains VALUES (?, ?, ?, ?)')
        .run(run, chain, checkpoint.iteration, checkpoint.saved);
    })();
  }

  checkpoint(run: number, chain: number): Checkpoint | undefined {
    return this.db
      .prepare<[number, number], Checkpoint>(
        'SELECT iteration, saved FROM chains WHERE run = ? AND chain = ?',
      )
      .get(run, chain);
  }

  tiles(run: number): TileStore {
    const read = (where: string, values: object): Tile[] =>
      this.db
        .prepare<[object], TileRow>(`${selectTiles} AND ${where}`)
        .all({ run, ...values })
        .map(tileOf);
    return {
      down: (block, chain, firstColumn) => read('first_column = :firstColumn', { block, chain, firstColumn }),
      across: (block, chain, draw) =>
        read(
          `first_draw = (SELECT max(first_draw) FROM tiles
             WHERE run = :run AND block = :block AND chain = :chain AND first_draw <= :draw)`,
          { block, chain, draw },
        ),
    };
  }
}
