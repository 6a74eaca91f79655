import { axpy } from './vectors';

/**
 * Row 0 of the lower triangle `from` belongs to a response, and rows 1…count to regressors. Writes to `to` the
 * triangle of the response and the `kept` regressors after the first `skipped`, with each other's coefficient
 * integrated out under a normal prior of its entry in `variances`.
 */
// prettier-ignore
export function integrateOut(
  to: i32, from: i32, rowBytes: i32, variances: i32, count: i32, skipped: i32, kept: i32,
): void {
  // The regressors are rotated so that those kept come first.
  for (let i = 1; i <= count; i++) {
    const row = i + skipped > count ? i + skipped - count : i + skipped;
    store<f64>(to + i * rowBytes, load<f64>(from + row * rowBytes));
    for (let j = 1; j <= i; j++) {
      const col = j + skipped > count ? j + skipped - count : j + skipped;
      store<f64>(to + i * rowBytes + (j << 3), load<f64>(from + max(row, col) * rowBytes + (min(row, col) << 3)));
    }
  }
  for (let last = count; last > kept; last--) {
    const pivot = to + last * rowBytes;
    const variance = load<f64>(variances + (((last - 1 + skipped) % count) << 3));
    const share = variance / (1 + variance * max<f64>(0, load<f64>(pivot + (last << 3))));
    for (let i = 1; i < last; i++) {
      inline.always(axpy(to + i * rowBytes, pivot, i + 1, -share * load<f64>(pivot + (i << 3))));
    }
  }
}
