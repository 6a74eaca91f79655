/**
 * The column for each row of a square table, no two alike, that makes the sum of the gains greatest. The
 * Hungarian method, by shortest augmenting paths, in O(n³).
 */
export function bestAssignment(gains: readonly (readonly number[])[]): number[] {
  const n = gains.length;
  // Column n is where each new row starts. Prices keep every reduced cost at or above zero.
  const owner = new Array<number>(n + 1).fill(-1);
  const [rowPrice, columnPrice] = [new Float64Array(n), new Float64Array(n + 1)];
  for (let row = 0; row < n; row++) {
    const slack = new Float64Array(n).fill(Infinity);
    const cameFrom = new Array<number>(n).fill(n);
    const reached = new Array<boolean>(n + 1).fill(false);
    let column = n;
    owner[n] = row;
    while (owner[column] >= 0) {
      reached[column] = true;
      const i = owner[column];
      let next = -1;
      for (let j = 0; j < n; j++) {
        if (reached[j]) continue;
        const cost = -gains[i][j] - rowPrice[i] - columnPrice[j];
        if (cost < slack[j]) [slack[j], cameFrom[j]] = [cost, column];
        if (next < 0 || slack[j] < slack[next]) next = j;
      }
      const step = slack[next];
      for (let j = 0; j <= n; j++) {
        if (reached[j]) {
          rowPrice[owner[j]] += step;
          columnPrice[j] -= step;
        } else slack[j] -= step;
      }
      column = next;
    }
    for (; column < n; column = cameFrom[column]) owner[column] = owner[cameFrom[column]];
  }
  return gains.map((_, row) => owner.indexOf(row));
}
