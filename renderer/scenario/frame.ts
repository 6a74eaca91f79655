import { bandOf } from '#core/analyses/fans/style.ts';
import type { ScenarioFan } from '#core/analyses/scenario/detail.ts';
import { extent } from '#core/diagnostics/statistics.ts';
import { shareOf, type Range } from '#core/views/echarts/ticks.ts';

export const MARGIN = { left: 42, right: 12, top: 6, bottom: 20 };

/** Room above and below, so that a path can be dragged beyond the fan. */
const HEADROOM = 0.12;

/** Wide enough for all that is drawn, but for the outer tails of a scenario, which can be wild. */
export function valueRange(fan: ScenarioFan, past: number[], held: number[]): Range {
  const bands = [
    ...fan.comparison.flatMap((spread) => bandOf(spread, 90)),
    ...fan.steps.flatMap((spread) => bandOf(spread, 68)),
  ];
  const [low, high] = extent([...bands, ...past, ...held]);
  const room = HEADROOM * (high - low || Math.abs(high) || 1);
  return [low - room, high + room];
}

/** Where values and steps lie in a chart. Step 0 is the first ahead, and the past is negative. */
export class Frame {
  readonly steps: Range;
  readonly values: Range;
  readonly width: number;
  readonly height: number;

  /** `size` includes the margins. */
  constructor(steps: Range, values: Range, size: { width: number; height: number }) {
    this.steps = steps;
    this.values = values;
    this.width = Math.max(1, size.width - MARGIN.left - MARGIN.right);
    this.height = size.height - MARGIN.top - MARGIN.bottom;
  }

  x(step: number): number {
    return MARGIN.left + this.width * shareOf(step, this.steps);
  }

  y(value: number): number {
    return MARGIN.top + this.height * (1 - shareOf(value, this.values));
  }

  stepAt(x: number): number {
    const [first, last] = this.steps;
    return Math.min(last, Math.round(first + ((x - MARGIN.left) / this.width) * (last - first)));
  }

  valueAt(y: number): number {
    const [low, high] = this.values;
    return this.rounded(high - Math.min(1, Math.max(0, (y - MARGIN.top) / this.height)) * (high - low));
  }

  /** A round amount, of about a pixel or two. */
  get grain(): number {
    const rough = (this.values[1] - this.values[0]) / 100;
    const power = 10 ** Math.floor(Math.log10(rough));
    return rough >= 5 * power ? 5 * power : power;
  }

  rounded(value: number): number {
    return Number((Math.round(value / this.grain) * this.grain).toPrecision(12));
  }

  /** For an SVG polyline or polygon. Gaps are left out. */
  points(pairs: [step: number, value: number][]): string {
    return pairs
      .filter(([, value]) => Number.isFinite(value))
      .map(([step, value]) => `${this.x(step).toFixed(1)},${this.y(value).toFixed(1)}`)
      .join(' ');
  }

  /** The steps that a stroke passes after `from`, each with its value. A quick hand skips none. */
  stroke(from: { step: number; value: number }, to: { step: number; value: number }): Map<number, number> {
    const count = Math.max(1, Math.abs(to.step - from.step));
    const along = (a: number, b: number, k: number): number => a + ((b - a) * (k + 1)) / count;
    return new Map(
      Array.from({ length: count }, (_, k) => [
        Math.round(along(from.step, to.step, k)),
        this.rounded(along(from.value, to.value, k)),
      ]),
    );
  }
}
