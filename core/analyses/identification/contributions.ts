import type { Rng } from '#core/random/rng.ts';
import { countFrom } from '#core/results/quantities.ts';
import type { Responses } from '../linear/responses.ts';
import { rowProduct } from './basis.ts';
import type { Contribution, Restrictions } from './restrictions.ts';

const FRESH_SETS = 1000;
/** A bank of fresh shocks serves so many weights, so that its own error averages out over the draws. */
const USES_OF_A_BANK = 16;

/** What a draw says of the dates that the narrative covers. Both have a row for each step from `first`. */
export interface Past {
  first: number;
  /** chol(Σ)⁻¹ u_t / s_t. */
  errors: Float64Array;
  scales: Float64Array;
}

interface Window extends Contribution {
  /** The place of `from` among the dates. The window's other dates follow it. */
  date: number;
  /** s_t Θ_{to−t}[series, ·] under the rotation being tried, a row for each date. */
  loadings: Float64Array;
}

/** The restrictions on shocks' contributions, with their weight (Antolín-Díaz and Rubio-Ramírez 2018). */
export class Contributions {
  private readonly n: number;
  /** The rows that any window covers, in order. */
  private readonly dates: number[];
  private readonly windows: Window[];
  /** The positions, in a set of shocks, whose sign is restricted too. */
  private readonly signed: { at: number; sign: number }[];
  private readonly shocks: Float64Array;
  private readonly bank: Float64Array;
  private uses = 0;

  constructor({ contributions, shockSigns }: Restrictions, n: number) {
    const dates = [...new Set(contributions.flatMap(({ from, to }) => countFrom(from, to)))].sort(
      (a, b) => a - b,
    );
    this.n = n;
    this.dates = dates;
    this.windows = contributions.map((window) => ({
      ...window,
      date: dates.indexOf(window.from),
      loadings: new Float64Array((window.to - window.from + 1) * n),
    }));
    this.signed = shockSigns
      .filter(({ row }) => dates.includes(row))
      .map(({ row, shock, sign }) => ({ at: dates.indexOf(row) * n + shock, sign }));
    this.shocks = new Float64Array(dates.length * n);
    this.bank = new Float64Array(FRESH_SETS * this.shocks.length);
  }

  /** Tests the shocks that occurred. `rotation` has a row for each shock; `responses` are to chol(Σ). */
  hold(rotation: Float64Array, responses: Responses, past: Past, stopped: Float64Array): boolean {
    const { n } = this;
    this.dates.forEach((row, date) => {
      for (let j = 0; j < n; j++)
        this.shocks[date * n + j] = rowProduct(past.errors, row - past.first, rotation, j, n);
    });
    let all = true;
    for (const window of this.windows) {
      const { from, to, loadings } = window;
      const theta = responses.of(window.series);
      for (let row = from; row <= to; row++) {
        for (let j = 0; j < n; j++) {
          loadings[(row - from) * n + j] =
            past.scales[row - past.first] * rowProduct(theta, to - row, rotation, j, n);
        }
      }
      if (this.meets(window, this.shocks, 0)) continue;
      stopped[window.rule]++;
      all = false;
    }
    return all;
  }

  /**
   * 1/ω, for the rotation last tested: ω is the chance that fresh shocks would pass. They are drawn with the
   * restricted signs, whose own chance is a constant, so that none of the bank is wasted on those.
   */
  weight(rng: Rng): number {
    const { bank, windows } = this;
    const size = this.shocks.length;
    if (this.uses++ % USES_OF_A_BANK === 0) this.refill(rng);
    let successes = 0;
    for (let offset = 0; offset < bank.length; offset += size) {
      let passed = 0;
      while (passed < windows.length && this.meets(windows[passed], bank, offset)) passed++;
      if (passed === windows.length) successes++;
    }
    return (FRESH_SETS + 1) / (successes + 1);
  }

  private refill(rng: Rng): void {
    const { bank } = this;
    rng.fillNormal(bank);
    for (const { at, sign } of this.signed) {
      for (let k = at; k < bank.length; k += this.shocks.length) bank[k] = sign * Math.abs(bank[k]);
    }
  }

  private meets({ shock, kind, date, loadings }: Window, shocks: Float64Array, offset: number): boolean {
    const { n } = this;
    const start = offset + date * n;
    let own = 0;
    let largest = 0;
    let least = Infinity;
    let total = 0;
    for (let j = 0; j < n; j++) {
      let part = 0;
      for (let at = j; at < loadings.length; at += n) part += loadings[at] * shocks[start + at];
      const size = Math.abs(part);
      if (j === shock) {
        own = size;
        continue;
      }
      total += size;
      if (size > largest) largest = size;
      if (size < least) least = size;
    }
    return kind === 'least-important' ? own < least : own > (kind === 'overwhelming' ? total : largest);
  }
}
