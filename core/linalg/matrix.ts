import { kernels } from './kernels/kernels.ts';
import { isResident, vector } from './workspace.ts';

/** A row-major matrix in the workspace, or a block of one. Make it with `matrix`, `fromRows` or `fromArray`. */
class Matrix {
  readonly rows: number;
  readonly cols: number;
  /** Entry (i, j) is `data[i * stride + j]`. It equals `cols` except in a block. */
  readonly stride: number;
  readonly data: Float64Array;
  /** For the kernels. */
  readonly address: number;
  readonly rowBytes: number;

  constructor(rows: number, cols: number, stride: number, data: Float64Array) {
    this.rows = rows;
    this.cols = cols;
    this.stride = stride;
    this.data = data;
    this.address = data.byteOffset;
    this.rowBytes = 8 * stride;
  }

  get(i: number, j: number): number {
    return this.data[i * this.stride + j];
  }

  set(i: number, j: number, value: number): void {
    this.data[i * this.stride + j] = value;
  }

  /** A view. Like `block`, it makes a small object: take it once, outside the innermost loop. */
  row(i: number): Float64Array {
    return this.data.subarray(i * this.stride, i * this.stride + this.cols);
  }

  /** A view of `rows` × `cols` entries, starting at (i, j). */
  block(i: number, j: number, rows: number, cols: number): Matrix {
    if (!(Math.min(i, j, rows, cols) >= 0 && i + rows <= this.rows && j + cols <= this.cols)) {
      throw new RangeError(
        `A ${this.rows} × ${this.cols} matrix has no ${rows} × ${cols} block at (${i}, ${j}).`,
      );
    }
    const start = i * this.stride + j;
    const length = rows > 0 ? (rows - 1) * this.stride + cols : 0;
    return new Matrix(rows, cols, this.stride, this.data.subarray(start, start + length));
  }

  /** A view of row i as a matrix with rows of `cols`. */
  folded(i: number, cols: number): Matrix {
    requireShapes(this.cols % cols === 0 && i >= 0 && i < this.rows, 'folded');
    return new Matrix(this.cols / cols, cols, cols, this.row(i));
  }

  fill(value: number): this {
    if (this.stride === this.cols) kernels().fill(this.address, this.data.length, value);
    else
      for (let i = 0; i < this.rows; i++) kernels().fill(this.address + i * this.rowBytes, this.cols, value);
    return this;
  }

  /** Takes its entries from `values`, row after row, starting at `offset`. */
  load(values: ArrayLike<number>, offset = 0): this {
    const { rows, cols, stride, data } = this;
    requireShapes(offset + rows * cols <= values.length, 'load');
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < cols; j++) data[i * stride + j] = values[offset + i * cols + j];
    }
    return this;
  }

  /** Copies its entries out, row after row, starting at `offset`. */
  toArray(out: Float64Array = new Float64Array(this.rows * this.cols), offset = 0): Float64Array {
    const { rows, cols, stride, data } = this;
    requireShapes(offset + rows * cols <= out.length, 'toArray');
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < cols; j++) out[offset + i * cols + j] = data[i * stride + j];
    }
    return out;
  }

  toRows(): number[][] {
    return Array.from({ length: this.rows }, (_, i) => Array.from(this.row(i)));
  }
}

export type { Matrix };

/** The kernels trust their sizes, so every operation checks them first. */
export function requireShapes(fit: boolean, operation: string): void {
  if (!fit)
    throw new RangeError(`${operation}: the arguments' shapes do not fit, or the result is also a factor.`);
}

/** Zeros. */
export function matrix(rows: number, cols: number): Matrix {
  return new Matrix(rows, cols, cols, vector(rows * cols));
}

/** A view, in rows of `cols`, of a vector that lies in the workspace. */
export function asMatrix(values: Float64Array, cols: number): Matrix {
  requireShapes(values.length % cols === 0 && isResident(values), 'asMatrix');
  return new Matrix(values.length / cols, cols, cols, values);
}

/** A matrix's rows, as views. */
export function rowsOf(a: Matrix): Float64Array[] {
  return Array.from({ length: a.rows }, (_, i) => a.row(i));
}

export function identity(n: number): Matrix {
  const out = matrix(n, n);
  for (let i = 0; i < n; i++) out.set(i, i, 1);
  return out;
}

export function fromRows(rows: readonly ArrayLike<number>[]): Matrix {
  const out = matrix(rows.length, rows[0]?.length ?? 0);
  rows.forEach((row, i) => {
    requireShapes(row.length === out.cols, 'fromRows');
    out.data.set(row, i * out.cols);
  });
  return out;
}

/** A copy of row-major `values`. */
export function fromArray(rows: number, cols: number, values: ArrayLike<number>): Matrix {
  requireShapes(values.length === rows * cols, 'fromArray');
  return matrix(rows, cols).load(values);
}
