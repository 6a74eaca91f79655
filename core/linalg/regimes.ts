import { kernels } from './kernels/kernels.ts';
import { requireShapes, type Matrix } from './matrix.ts';
import { addressOf, mark, release, writeBack } from './workspace.ts';

/** The tables of Hamilton's filter, with a row for each regime and a column for each period. */
export interface RegimeTables {
  /** Log densities on entry; then the chances given the data up to each period. */
  filtered: Matrix;
  /** The chances given the data before each period. */
  predicted: Matrix;
  /** Each period's predictive density is `relative` × exp(`references`). */
  references: Float64Array;
  relative: Float64Array;
}

/** Filters two regimes from even chances. A log density counts as at most `widestGap` below the other. */
export function filterTwoRegimes(tables: RegimeTables, transition: Matrix, widestGap: number): void {
  const { filtered, predicted, references, relative } = tables;
  const periods = relative.length;
  const isWhole = ({ rows, cols, stride }: Matrix, width: number): boolean =>
    rows === 2 && cols === width && stride === width;
  requireShapes(
    isWhole(filtered, periods) &&
      isWhole(predicted, periods) &&
      isWhole(transition, 2) &&
      references.length === periods,
    'filterTwoRegimes',
  );
  const marked = mark();
  const densities = addressOf(relative);
  const logs = addressOf(references);
  kernels().filterTwoRegimes(
    filtered.address,
    predicted.address,
    densities,
    logs,
    transition.address,
    periods,
    widestGap,
  );
  writeBack(relative, densities);
  writeBack(references, logs);
  release(marked);
}
