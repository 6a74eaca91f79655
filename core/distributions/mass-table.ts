import type { Rng } from '#core/random/rng.ts';
import type { Tail } from '#core/special/distributions.ts';

/** The most values on each side of the centre. A law that is more spread out counts as out of range. */
export const REACH = 50_000;
export const NEGLIGIBLE = 1e-17;

/** The probabilities of a law on the whole numbers, as far out as they matter, for laws with no closed sums. */
export class MassTable {
  /** The stretch of `masses` in use. The centre stands at `REACH`. */
  private low = 0;
  private high = 0;
  private centre = 0;
  private masses = new Float64Array(0);

  /** Works outwards from `centre`, with `ratio`(k) = P(k + 1) / P(k). */
  fill(centre: number, lowest: number, ratio: (k: number) => number): void {
    if (this.masses.length === 0) this.masses = new Float64Array(2 * REACH + 1);
    const { masses } = this;
    let [low, high, total] = [REACH, REACH, 1];
    masses[REACH] = 1;
    for (let k = centre; high < 2 * REACH && masses[high] > NEGLIGIBLE * total; k++, high++) {
      total += masses[high + 1] = masses[high] * ratio(k);
    }
    for (let k = centre - 1; low > 0 && k >= lowest && masses[low] > NEGLIGIBLE * total; k--, low--) {
      total += masses[low - 1] = masses[low] / ratio(k);
    }
    for (let i = low; i <= high; i++) masses[i] /= total;
    this.centre = centre;
    this.low = low;
    this.high = high;
  }

  mass(k: number): number {
    const i = k - this.centre + REACH;
    return i >= this.low && i <= this.high ? this.masses[i] : 0;
  }

  expect(f: (k: number) => number): number {
    const { masses, low, high, centre } = this;
    let total = 0;
    for (let i = low; i <= high; i++) total += masses[i] * f(centre + i - REACH);
    return total;
  }

  cdf(y: number, tail: Tail): number {
    return this.expect((k) => (k > y === (tail === 'upper') ? 1 : 0));
  }

  draw(rng: Rng): number {
    const { masses, high } = this;
    let i = this.low;
    for (let left = rng.uniform() - masses[i]; left > 0 && i < high; left -= masses[i]) i++;
    return this.centre + i - REACH;
  }
}
