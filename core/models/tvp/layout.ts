/**
 * A snapshot is all that is known of one period in one draw, in the data's units: B row by row, the loadings
 * row by row, and for each series its log variance, volatility and fitted value. These are their offsets.
 */
export interface Layout {
  /** Series, and regressors in each equation. */
  m: number;
  d: number;
  coef: number;
  loading: number;
  logVariance: number;
  volatility: number;
  fitted: number;
  size: number;
}

export function layoutOf(m: number, d: number): Layout {
  const loading = m * d;
  const logVariance = loading + (m * (m - 1)) / 2;
  return {
    m,
    d,
    coef: 0,
    loading,
    logVariance,
    volatility: logVariance + m,
    fitted: logVariance + 2 * m,
    size: logVariance + 3 * m,
  };
}

/** Where a snapshot holds A[i, j], for j < i. */
export function loadingAt(layout: Layout, i: number, j: number): number {
  return layout.loading + (i * (i - 1)) / 2 + j;
}

/** Writes A diag(exp(h / 2)), the Cholesky factor of Σ, as m × m. Entries above the diagonal are left alone. */
export function impactOf(out: Float64Array, layout: Layout, snapshot: Float64Array, offset = 0): void {
  const { m } = layout;
  for (let j = 0; j < m; j++) {
    const sd = Math.exp(snapshot[offset + layout.logVariance + j] / 2);
    out[j * m + j] = sd;
    for (let i = j + 1; i < m; i++) out[i * m + j] = snapshot[offset + loadingAt(layout, i, j)] * sd;
  }
}

/** Σ[i, j], for j ≤ i, from the impact matrix. */
export function covarianceOf(impact: Float64Array, m: number, i: number, j: number): number {
  let sum = 0;
  for (let l = 0; l <= j; l++) sum += impact[i * m + l] * impact[j * m + l];
  return sum;
}
