import { formatFixed } from '../format.ts';
import { textWidth, widest } from './text.ts';

export interface Tick {
  at: number;
  label: string;
}

export type Range = [low: number, high: number];

/** 0 at the range's start and 1 at its end. */
export function shareOf(value: number, [low, high]: Range): number {
  return (value - low) / (high - low);
}

/** The least space between two labels side by side. */
const LABEL_GAP = 14;

/** The smallest of 1, 2, 5, 10, 20, … times a power of ten that is at least `least`. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least * (1 - 1e-9)) ?? 10);
}

function numberLabel(value: number, step: number, largest: number): string {
  if (value === 0) return '0';
  const stepPower = Math.floor(Math.log10(step) + 1e-9);
  if (largest >= 1e9 || largest < 1e-4) {
    const decimals = Math.floor(Math.log10(Math.abs(value)) + 1e-9) - stepPower;
    return value.toExponential(Math.min(15, Math.max(0, decimals))).replace('e+', 'e');
  }
  const label = formatFixed(value, Math.max(0, -stepPower));
  return largest < 1e4 ? label.replace(',', '') : label;
}

function multiples([low, high]: Range, step: number): Tick[] {
  const first = Math.ceil(low / step - 1e-9);
  const count = Math.floor(high / step + 1e-9) - first + 1;
  const largest = Math.max(Math.abs(low), Math.abs(high));
  return Array.from({ length: count }, (_, i) => {
    const at = (first + i) * step;
    return { at: Math.min(high, Math.max(low, at)), label: numberLabel(at, step, largest) };
  });
}

/** Round numbers, at most `intervals` steps apart from end to end, unless that leaves too few to read a scale from. */
export function numberTicks(range: Range, intervals: number, integer = false): Tick[] {
  const least = integer ? 1 : 0;
  const step = Math.max(least, roundStep((range[1] - range[0]) / Math.max(1, intervals)));
  const ticks = multiples(range, step);
  return ticks.length >= (intervals >= 3 ? 3 : 2)
    ? ticks
    : multiples(range, Math.max(least, roundStep(step / 2.5)));
}

/** `range` and the ticks' places are logarithms to base 10. */
export function logTicks(range: Range, intervals: number): Tick[] {
  const [low, high] = range;
  if (high - low < 1) {
    return numberTicks([10 ** low, 10 ** high], intervals).map(({ at, label }) => ({
      at: Math.log10(at),
      label,
    }));
  }
  const factors = (high - low) * 3 <= intervals + 1 || high - low < 2 ? [1, 2, 5] : [1];
  const stride = factors.length > 1 ? 1 : Math.ceil((high - low) / Math.max(2, intervals));
  return multiples([Math.floor(low), high], stride)
    .flatMap(({ at }) => factors.map((factor) => ({ value: factor * 10 ** at, step: 10 ** at })))
    .map(({ value, step }) => ({ at: Math.log10(value), label: numberLabel(value, step, value) }))
    .filter(({ at }) => at >= low && at <= high);
}

/** Whether labels side by side keep clear of each other, with `scale` pixels to a unit. */
export function fitAcross(ticks: Tick[], scale: number, gap = LABEL_GAP): boolean {
  return ticks.every((tick, i) => {
    if (i === 0) return true;
    const before = ticks[i - 1];
    return (tick.at - before.at) * scale >= (textWidth(tick.label) + textWidth(before.label)) / 2 + gap;
  });
}

export function everyNth(ticks: Tick[], stride: number): Tick[] {
  return ticks.filter((_, i) => i % Math.max(1, Math.ceil(stride)) === 0);
}

/** Months from the start of year 0 to the start of a quarter, a month or a day's month; otherwise NaN. */
function monthOf(period: string): number {
  const match = /^(\d{4})-(?:Q([1-4])|(\d\d))/.exec(period);
  if (!match) return NaN;
  return 12 * Number(match[1]) + (match[2] ? 3 * (Number(match[2]) - 1) : Number(match[3]) - 1);
}

const MONTH_STEPS = [1, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 2400, 6000];

/** Ticks at the first period of every month, quarter, half year, year, two years, and so on. */
function* calendarTicks(periods: Tick[]): Generator<Tick[]> {
  const months = periods.map(({ label }) => monthOf(label));
  const opensMonth = !/^\d{4}-\d\d-(?!0[1-4])/.test(periods[0].label);
  for (const step of MONTH_STEPS) {
    const opens = (i: number): boolean =>
      i === 0
        ? opensMonth && months[0] % step === 0
        : Math.floor(months[i] / step) > Math.floor(months[i - 1] / step);
    yield periods
      .filter((_, i) => opens(i))
      .map(({ at, label }) => ({ at, label: label.slice(0, step < 12 ? 7 : 4) }));
  }
}

/** Ticks at round years, or round row numbers. */
function* countedTicks(periods: Tick[]): Generator<Tick[]> {
  for (let step = 2; step <= periods.length; step = roundStep(step * 1.5)) {
    yield periods.filter(({ label }) => Number(label) % step === 0);
  }
}

/** The finest round dates that fit in `length` pixels. */
export function periodTicks(names: string[], [low, high]: Range, length: number): Tick[] {
  const periods = names.map((label, at) => ({ at, label })).filter(({ at }) => at >= low && at <= high);
  const scale = length / (high - low);
  if (fitAcross(periods, scale)) return periods;
  for (const ticks of Number.isNaN(monthOf(periods[0].label))
    ? countedTicks(periods)
    : calendarTicks(periods)) {
    if (ticks.length >= 2 && ticks.length <= length / 48 + 1 && fitAcross(ticks, scale)) return ticks;
  }
  return everyNth(periods, (widest(periods.map(({ label }) => label)) + LABEL_GAP) / scale);
}
