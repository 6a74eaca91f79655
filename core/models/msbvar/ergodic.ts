/**
 * The long-run shares π, with π′Q = π′, for a flat h × h matrix Q. The elimination of Grassmann, Taksar and Heyman
 * (1985) never subtracts, so it stays accurate for regimes that are hardly ever left.
 */
export function ergodicShares(out: Float64Array, transition: Float64Array): void {
  const h = out.length;
  const q = transition.slice();
  for (let last = h - 1; last > 0; last--) {
    let leaving = 0;
    for (let j = 0; j < last; j++) leaving += q[last * h + j];
    for (let i = 0; i < last; i++) {
      q[i * h + last] /= leaving;
      for (let j = 0; j < last; j++) q[i * h + j] += q[i * h + last] * q[last * h + j];
    }
  }
  let total = (out[0] = 1);
  for (let j = 1; j < h; j++) {
    out[j] = 0;
    for (let i = 0; i < j; i++) out[j] += out[i] * q[i * h + j];
    total += out[j];
  }
  for (let j = 0; j < h; j++) out[j] /= total;
}
