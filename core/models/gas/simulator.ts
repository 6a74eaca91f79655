import type { Recursion } from './recursion.ts';

/** Makes paths that go on from the state in which a recursion now stands. */
export class Simulator {
  readonly recursion: Recursion;
  /** The current period's values. */
  readonly y: Float64Array;
  private readonly state: Float64Array[];
  private readonly x: Float64Array;
  private readonly periods: number;

  /** `x` holds the regressors of all the periods, row after row. */
  constructor(recursion: Recursion, seriesCount: number, x: Float64Array, periods: number) {
    this.recursion = recursion;
    this.y = new Float64Array(seriesCount);
    this.state = recursion.save();
    this.x = x;
    this.periods = periods;
  }

  /**
   * In each period t (from 0), `choose` writes `y` and then `record` sees its scores. Returns the period in which
   * something overflows or leaves its range, or −1.
   */
  run(choose: (t: number) => void, record: (t: number) => void): number {
    const { recursion, x, periods } = this;
    const width = x.length / periods;
    recursion.restore(this.state);
    for (let t = 0; t < periods; t++) {
      if (!recursion.advance(x, t * width)) return t;
      choose(t);
      if (!Number.isFinite(recursion.observe(this.y))) return t;
      record(t);
    }
    return -1;
  }
}
