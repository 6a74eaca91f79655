import { copy } from '#core/linalg/entrywise.ts';
import { asMatrix, matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyAtA } from '#core/linalg/products.ts';
import { vector, vectorOf } from '#core/linalg/workspace.ts';
import type { Rng } from '#core/random/rng.ts';
import { sizesOf, type Sizes } from '../layout.ts';
import type { PanelProblem } from '../problem.ts';
import { UnknownCells } from '../unknown-cells.ts';
import { singular } from './failure.ts';
import { layOut, observedOf } from './observed.ts';

/** What only a unit with empty cells needs. */
interface Gaps {
  law: UnknownCells;
  /** The cross-products of its complete rows, and room for the other rows. */
  settled: Matrix;
  unsettled: Matrix;
  rows: number[];
}

/** One unit's data on the sampler's scale, with its empty cells filled in. */
export class UnitRows {
  readonly name: string;
  readonly usable: number;
  /** [X Y]'[X Y], where Y holds the changes. */
  readonly squares: Matrix;
  /** The positions of the empty cells, and their present values. */
  readonly cells: number[];
  readonly filled: Float64Array;
  private readonly sizes: Sizes;
  private readonly values: Float64Array;
  private readonly exogenous: Float64Array[];
  /** The precision of each series' step between starting rows. */
  private readonly stepWeights: number[];
  private readonly gaps?: Gaps;

  /** Without `filled`, each empty cell repeats the value before it. */
  constructor(problem: PanelProblem, unit: number, filled?: Float64Array) {
    const { n, p, k } = (this.sizes = sizesOf(problem));
    const span = problem.units[unit];
    const { values, cells, exogenous, squares } = observedOf(problem)[unit];
    this.name = span.name;
    this.usable = span.rows - p;
    this.values = cells.length > 0 ? values.slice() : values;
    this.exogenous = exogenous;
    this.stepWeights = problem.scaling.series.map(({ unit, step }) => (unit / step) ** 2);
    this.cells = cells;
    this.filled = vector(cells.length);
    cells.forEach((cell, u) => (this.filled[u] = this.values[cell] = filled?.[u] ?? this.values[cell - n]));

    const settled = asMatrix(vectorOf(squares), k + n);
    this.squares = this.cells.length > 0 ? matrix(k + n, k + n) : settled;
    if (this.cells.length === 0) return;
    const law = new UnknownCells(this.cells, span.rows, this.sizes);
    const rows = law.touched.map(({ row }) => row);
    this.gaps = { law, settled, unsettled: matrix(rows.length, k + n), rows };
    this.refresh(this.gaps);
  }

  /** Draws all the empty cells at once, given A_c and the inverse of a root of Σ_c. */
  drawEmptyCells(coefficients: Matrix, whitener: Matrix, rng: Rng): void {
    const { gaps, values, exogenous, cells, filled } = this;
    if (!gaps) return;
    const { n, p } = this.sizes;
    const intercept = (i: number, row: number): number => {
      let sum = coefficients.get(n * p, i);
      for (let j = 0; j < exogenous.length; j++)
        sum += coefficients.get(n * p + 1 + j, i) * exogenous[j][row];
      return sum;
    };
    gaps.law.load(values, (i, j) => coefficients.get(j, i), intercept, whitener);
    // An empty cell in a starting row has no lags to explain it, so its prior is a random walk.
    if (cells[0] < n * p) {
      for (let cell = n; cell < n * p; cell++) gaps.law.addStep(values, cell, this.stepWeights[cell % n]);
    }
    if (!gaps.law.factor(values)) throw singular(`The law of the empty cells of ${this.name}`)();
    gaps.law.draw(filled, rng);
    for (let u = 0; u < cells.length; u++) values[cells[u]] = filled[u];
    this.refresh(gaps);
  }

  private refresh({ settled, unsettled, rows }: Gaps): void {
    copy(this.squares, settled);
    const { sizes, values, exogenous } = this;
    multiplyAtA(this.squares, layOut(unsettled, sizes, { values, exogenous }, rows), 1, 1);
  }
}
