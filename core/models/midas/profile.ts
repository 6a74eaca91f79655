// Variable projection (Golub and Pereyra 1973): given the shapes, the rest of the model is linear least squares.
import { transpose } from '#core/linalg/entrywise.ts';
import { fromArray, matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiply, multiplyAtA, multiplyAtB, multiplyAtx, multiplyAx } from '#core/linalg/products.ts';
import { qr } from '#core/linalg/qr.ts';
import { solveLt } from '#core/linalg/triangular.ts';
import { dot } from '#core/linalg/vectors.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { rowMajor } from '#core/models/shared/regressors.ts';
import type { Design } from './design.ts';
import {
  applyTerms,
  envelopeOf,
  lagCount,
  shapeSlopes,
  weightFunction,
  type WeightFunction,
} from './weights.ts';

/** A window's weight function, and where its lags, its B and its A start among those of the whole model. */
export interface Block {
  weights: WeightFunction;
  column: number;
  linear: number;
  shape: number;
}

/** The best fit at some shapes. */
export interface Trial {
  shapes: Float64Array;
  /** The plain regressors' coefficients, and then each window's B. */
  linear: Float64Array;
  /** For each window. */
  envelopes: Float64Array[];
  thetas: Float64Array[];
  rss: number;
  /** J′e and J′J for the shapes, with the linear part projected out of J (Kaufman 1975). */
  gradient: Float64Array;
  curvature: Float64Array;
}

/** The regressors and y. If there are rows to spare, their triangular factor, which has the same cross-products. */
function compressed({ columns, y }: Design): Matrix {
  const width = columns.length + 1;
  const data = fromArray(y.length, width, rowMajor([...columns, { name: 'y', values: y }]));
  const factor = matrix(width, width);
  if (y.length <= width || qr(matrix(y.length, width), factor, data) >= 0) return data;
  const upper = matrix(width, width);
  transpose(upper, factor);
  return upper;
}

export class Profile {
  readonly blocks: Block[];
  readonly linearCount: number;
  readonly shapeCount: number;
  private readonly plain: number;
  private readonly x: Matrix;
  private readonly y: Float64Array;

  constructor(design: Design) {
    const at = { column: design.plain, linear: design.plain, shape: 0 };
    this.blocks = design.windows.map((window) => {
      const block = { weights: weightFunction(window), ...at };
      at.column += lagCount(window);
      at.linear += block.weights.terms.length;
      at.shape += block.weights.features.length;
      return block;
    });
    this.plain = design.plain;
    this.linearCount = at.linear;
    this.shapeCount = at.shape;
    const data = compressed(design);
    this.x = data.block(0, 0, data.rows, at.column);
    this.y = Float64Array.from({ length: data.rows }, (_, i) => data.get(i, at.column));
  }

  /** Nothing if the weighted regressors are collinear at these shapes, or overflow. */
  at(shapes: Float64Array): Trial | undefined {
    return withWorkspace(() => {
      const { x, y, blocks, linearCount, shapeCount } = this;
      const envelopes = blocks.map(({ weights, shape }) => envelopeOf(weights, shapes.subarray(shape)));
      const [q, l] = [matrix(x.rows, linearCount), matrix(linearCount, linearCount)];
      multiply(q, x, this.linearSlopes(envelopes));
      if (qr(q, l, q) >= 0) return undefined;
      const [linear, residuals] = [new Float64Array(linearCount), y.slice()];
      multiplyAtx(linear, q, y);
      multiplyAx(residuals, q, linear, -1, 1);
      solveLt(linear, l, linear);
      const thetas = blocks.map((block, k) =>
        applyTerms(block.weights, linear.subarray(block.linear), envelopes[k]),
      );
      const rss = dot(residuals, residuals);
      if (!Number.isFinite(rss)) return undefined;

      const [j, overlap, curvature] = [
        matrix(x.rows, shapeCount),
        matrix(linearCount, shapeCount),
        matrix(shapeCount, shapeCount),
      ];
      const gradient = new Float64Array(shapeCount);
      multiply(j, x, this.shapeSlopes({ envelopes, thetas }));
      multiplyAtB(overlap, q, j);
      multiply(j, q, overlap, -1, 1);
      multiplyAtx(gradient, j, residuals);
      multiplyAtA(curvature, j);
      return { shapes, linear, envelopes, thetas, rss, gradient, curvature: curvature.toArray() };
    });
  }

  /** The derivatives of the columns' coefficients (down) in the linear parameters (across). */
  linearSlopes(envelopes: Float64Array[]): Matrix {
    const out = matrix(this.x.cols, this.linearCount);
    for (let j = 0; j < this.plain; j++) out.set(j, j, 1);
    this.blocks.forEach(({ weights, column, linear }, k) => {
      weights.terms.forEach((term, b) =>
        term.forEach((value, i) => out.set(column + i, linear + b, value * envelopes[k][i])),
      );
    });
    return out;
  }

  /** The same in the shapes. */
  shapeSlopes({ envelopes, thetas }: Pick<Trial, 'envelopes' | 'thetas'>): Matrix {
    const out = matrix(this.x.cols, this.shapeCount);
    this.blocks.forEach(({ weights, column, shape }, k) => {
      shapeSlopes(weights, thetas[k], envelopes[k]).forEach((slope, a) =>
        slope.forEach((value, i) => out.set(column + i, shape + a, value)),
      );
    });
    return out;
  }
}
