/**
 * Adds Σ A ⊗ B to the lower triangle of C, whose blocks have `size` rows. `sums` has a row for each entry of A's lower
 * triangle, and a column for each of B's. B's `count` rows take the rising `places` in each block.
 */
// prettier-ignore
export function addUnpacked(c: i32, cRow: i32, size: i32, sums: i32, blocks: i32, places: i32, count: i32): void {
  for (let a = 0; a < blocks; a++) {
    for (let b = 0; b <= a; b++) {
      const corner = c + (a * cRow + (b << 3)) * size;
      for (let i = 0; i < count; i++) {
        const place = load<i32>(places + (i << 2));
        const row = corner + place * cRow, column = corner + (place << 3);
        for (let j = 0; j <= i; j++, sums += 8) {
          const other = load<i32>(places + (j << 2)), sum = load<f64>(sums);
          store<f64>(row + (other << 3), load<f64>(row + (other << 3)) + sum);
          if (j < i) store<f64>(column + other * cRow, load<f64>(column + other * cRow) + sum);
        }
      }
    }
  }
}
