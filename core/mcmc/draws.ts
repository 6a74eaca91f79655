import { quantityName, type Label } from '#core/results/quantities.ts';

/** A named group of numbers that a chain records with each kept draw. */
export interface Block {
  name: string;
  /** One entry for each number; `[[]]` for a single number. */
  labels: Label[][];
  /**
   * `parameter`: summarised and diagnosed. `derived`: summarised only. `internal`: stored for the analyses
   * and pages, never printed.
   */
  role: 'parameter' | 'derived' | 'internal';
  /** False keeps a parameter out of the verdict, as for one that is not identified. */
  judged?: boolean;
  /** A delay or an indicator: never moving is no fault, and its density is drawn as bars. */
  discrete?: boolean;
  /** Large blocks may be stored as 32-bit floats. */
  float32?: boolean;
  /** Store only draws 0, `every`, 2 × `every`, … of each chain. For internal blocks of whole paths. */
  every?: number;
}

/** One draw, by block name. The arrays are reused from draw to draw: copy what must last. */
export type Draw = Record<string, Float64Array>;

/** The kept draws of a run. They may not fit in memory, so they are read a few columns or one draw at a time. */
export interface Draws {
  readonly chains: number;
  readonly perChain: number;
  readonly blocks: readonly Block[];
  /** Columns `from` to `to` (exclusive) of a block. Each holds chain 1's draws, then chain 2's, and so on. */
  columns(block: string, from: number, to: number): Float64Array[];
  /** How many draws `forEach` visits with these arguments: the same number from each chain. */
  count(blocks: readonly string[], limit?: number): number;
  /**
   * Visits the draws that hold all of `blocks`, chain after chain; with `limit`, about so many, evenly spaced.
   * `index` counts the visits from 0.
   */
  forEach(blocks: readonly string[], visit: (draw: Draw, index: number) => void, limit?: number): void;
}

export function columnNames(block: Block): string[] {
  return block.labels.map((labels) => quantityName(block.name, labels));
}

/** A draw of zeros. */
export function emptyDraw(blocks: readonly Block[]): Draw {
  return Object.fromEntries(blocks.map((block) => [block.name, new Float64Array(block.labels.length)]));
}
