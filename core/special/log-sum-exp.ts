function largest(values: ArrayLike<number>): number {
  let most = -Infinity;
  for (let i = 0; i < values.length; i++) most = Math.max(most, values[i]);
  return most;
}

/** log Σ exp(values), without overflow. −Infinity for no values. */
export function logSumExp(values: ArrayLike<number>): number {
  const most = largest(values);
  if (!Number.isFinite(most)) return most;
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += Math.exp(values[i] - most);
  return most + Math.log(sum);
}

/** log(eᵃ + eᵇ). */
export function logAddExp(a: number, b: number): number {
  const most = Math.max(a, b);
  return Number.isFinite(most) ? most + Math.log1p(Math.exp(-Math.abs(a - b))) : most;
}

/** out = exp(values) / Σ exp(values), perhaps in place. Returns the logarithm of that sum. */
export function softmax(out: Float64Array, values: ArrayLike<number>): number {
  const most = largest(values);
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += out[i] = Math.exp(values[i] - most);
  for (let i = 0; i < values.length; i++) out[i] /= sum;
  return most + Math.log(sum);
}
