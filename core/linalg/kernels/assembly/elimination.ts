import { plusProduct } from './lanes';

// Row 0 of each lower triangle belongs to a response, and the other rows to regressors. Rows have room for an even
// number of entries, so they are taken in pairs, and what lies above the diagonal means nothing.

/** What one `switchVariances` works on. */
let rowBytes = 0;
let members = 0;
let proposals = 0;
let tries = 0;
let count = 0;

/** The rows of `members`, and of `proposals`. */
const VARIANCE = 0;
const LOG_VARIANCE = 1;
const INFORMATION = 2;
const SCORE = 3;
const UNIFORM = 2;

function ofMember(row: i32, member: i32): i32 {
  return members + ((row * count + member) << 3);
}

function ofProposal(row: i32, proposal: i32): f64 {
  return load<f64>(proposals + ((row * count * tries + proposal) << 3));
}

/** Writes to `to` the triangle without its row `last`, whose coefficient has a normal prior of this variance. */
function integrateOut(to: i32, from: i32, last: i32, variance: f64): void {
  const bytes = rowBytes;
  const pivot = from + last * bytes;
  const information = load<f64>(pivot + (last << 3));
  const share = -variance / (information > 0 ? 1 + variance * information : 1);
  for (let end = 8; end < last << 3; end += 8) {
    to += bytes;
    from += bytes;
    const factor = f64x2.splat(share * load<f64>(pivot + end));
    for (let j = 0; j <= end; j += 16)
      v128.store(to + j, plusProduct(v128.load(from + j), factor, v128.load(pivot + j)));
  }
}

/** Copies a triangle with its regressors after the first `skipped` moved to the front. */
function rotate(to: i32, from: i32, size: i32, skipped: i32): void {
  const bytes = rowBytes;
  const kept = size - skipped;
  for (let i = 1; i <= kept; i++) {
    const row = to + i * bytes;
    const old = from + (i + skipped) * bytes;
    store<f64>(row, load<f64>(old));
    for (let j = 8; j <= i << 3; j += 8) store<f64>(row + j, load<f64>(old + (skipped << 3) + j));
    for (let j = 1; j <= skipped; j++)
      store<f64>(to + (kept + j) * bytes + (i << 3), load<f64>(old + (j << 3)));
  }
  for (let i = 1; i <= skipped; i++) {
    const row = to + (kept + i) * bytes;
    const old = from + i * bytes;
    store<f64>(row, load<f64>(old));
    for (let j = 8; j <= i << 3; j += 8) store<f64>(row + (kept << 3) + j, load<f64>(old + j));
  }
}

/** The square of a variance's likelihood is exp(fit) / gain, where gain = 1 + v M and fit = J² v / gain. */
function tryProposals(member: i32, information: f64, score: f64): void {
  store<f64>(inline.always(ofMember(INFORMATION, member)), information);
  store<f64>(inline.always(ofMember(SCORE, member)), score);
  const present = load<f64>(inline.always(ofMember(VARIANCE, member)));
  let gain = 1 + present * information;
  let fit = (score * score * present) / gain;
  for (let at = member * tries; at < (member + 1) * tries; at++) {
    const variance = inline.always(ofProposal(VARIANCE, at));
    const newGain = 1 + variance * information;
    const newFit = (score * score * variance) / newGain;
    const u = inline.always(ofProposal(UNIFORM, at));
    const bar = u * u * newGain;
    // 1 + x ≤ eˣ, which spares most of the exponentials.
    if (!(bar < gain * (1 + newFit - fit) || bar < gain * Math.exp(newFit - fit))) continue;
    store<f64>(inline.always(ofMember(VARIANCE, member)), variance);
    store<f64>(inline.always(ofMember(LOG_VARIANCE, member)), inline.always(ofProposal(LOG_VARIANCE, at)));
    gain = newGain;
    fit = newFit;
  }
}

/** `from` holds the `size` members from `first` on, with all others integrated out. Deeper triangles follow it. */
function halve(from: i32, first: i32, size: i32): void {
  if (size === 1) {
    tryProposals(first, max<f64>(0, load<f64>(from + rowBytes, 8)), load<f64>(from + rowBytes));
    return;
  }
  const to = from + (size + 1) * rowBytes;
  const half = size >> 1;
  for (let last = size; last > half; last--) {
    const variance = load<f64>(inline.always(ofMember(VARIANCE, first + last - 1)));
    inline.always(integrateOut(to, last === size ? from : to, last, variance));
  }
  halve(to, first, half);
  rotate(to, from, size, half);
  for (let j = half; j > 0; j--) {
    const variance = load<f64>(inline.always(ofMember(VARIANCE, first + j - 1)));
    inline.always(integrateOut(to, to, size - half + j, variance));
  }
  halve(to, first + half, size - half);
}

/**
 * For each of n coefficients in turn, with all of them integrated out: Metropolis steps to its `each` proposed
 * variances. `state` has rows of n: the variances, their logs, and room for each one's M and J. `proposed` has rows
 * of n × `each`: the variances, their logs and uniforms.
 */
export function switchVariances(
  moments: i32,
  bytes: i32,
  n: i32,
  state: i32,
  proposed: i32,
  each: i32,
): void {
  rowBytes = bytes;
  members = state;
  proposals = proposed;
  tries = each;
  count = n;
  halve(moments, 0, n);
}
