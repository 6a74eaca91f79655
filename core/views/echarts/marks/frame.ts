import type { Mark, Values } from '../../view.ts';
import type { Point } from '../shapes.ts';

export type MarkOf<Kind extends Mark['kind']> = Extract<Mark, { kind: Kind }>;

/** All that a mark needs to draw itself. */
export interface Frame {
  /** The pixel of a pair of values. An infinite value gives the panel's edge. */
  at(x: number, y: number): Point;
  /** Whether x is counted in periods, categories or whole numbers. */
  discrete: boolean;
  colour: string;
  /** Every mark of the panel, for those that stack or stand side by side. */
  marks: Mark[];
}

export function isKnown(value: number | null | undefined): value is number {
  return Number.isFinite(value);
}

/** The stretches of positions at which none of the columns has a gap. */
export function unbrokenRuns(...columns: Values[]): number[][] {
  const runs: number[][] = [[]];
  columns[0].forEach((_, i) => {
    if (columns.every((column) => isKnown(column[i]))) runs[runs.length - 1].push(i);
    else runs.push([]);
  });
  return runs.filter((run) => run.length > 0);
}

/** The pixels of the chosen positions of a column. */
export function pixels(frame: Frame, x: number[], y: Values, chosen: number[]): Point[] {
  return chosen.map((i) => frame.at(x[i], y[i] ?? NaN));
}
