import { exp } from './elementary';
import { loadLanes, storeLanes } from './lanes';

/** Splits each period's two log densities into a reference and the second's gap to it, of at most `widestGap`. */
function takeGaps(gaps: i32, references: i32, first: i32, second: i32, periods: i32, widestGap: f64): void {
  const most = f64x2.splat(widestGap);
  const least = f64x2.neg(most);
  for (let at = 0; at < periods << 3; at += 16) {
    const both = at + 8 < periods << 3;
    const one = loadLanes(first + at, both);
    const two = loadLanes(second + at, both);
    storeLanes(references + at, f64x2.pmax(one, f64x2.sub(two, most)), both);
    storeLanes(gaps + at, f64x2.pmin(f64x2.pmax(f64x2.sub(two, one), least), most), both);
  }
}

/**
 * Hamilton's filter for two regimes. `filtered` and `predicted` have a row for each, and the first holds log
 * densities on entry. Each period's predictive density is `relative` × exp(`references`).
 */
// prettier-ignore
export function filterTwoRegimes(
  filtered: i32, predicted: i32, relative: i32, references: i32, transition: i32, periods: i32, widestGap: f64,
): void {
  const bytes = periods << 3;
  takeGaps(relative, references, filtered, filtered + bytes, periods, widestGap);
  exp(relative, relative, periods, 1);
  const q11 = load<f64>(transition), q12 = load<f64>(transition, 8);
  const q21 = load<f64>(transition, 16), q22 = load<f64>(transition, 24);
  // The chances are carried without their divisor, so that no period waits for the last one's division.
  let first = 0.5, second = 0.5, scale = 1.0;
  for (let at = 0; at < bytes; at += 8) {
    store<f64>(predicted + at, first * scale);
    store<f64>(predicted + bytes + at, second * scale);
    const one = first;
    const two = second * load<f64>(relative + at);
    const total = one + two;
    store<f64>(relative + at, total * scale);
    scale = 1 / total;
    store<f64>(filtered + at, one * scale);
    store<f64>(filtered + bytes + at, two * scale);
    first = one * q11 + two * q21;
    second = one * q12 + two * q22;
    if (total + scale < 1e30) continue;
    first *= scale;
    second *= scale;
    scale = 1;
  }
}
