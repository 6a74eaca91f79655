import { listNames } from '#core/diagnostics/wording.ts';

const placesShown = 3;

/** Gathers warnings, so that those of one kind make one line with a count and the first three places. */
export class Warnings {
  private readonly kinds = new Map<string, { count: number; places: string[] }>();

  /** `message` is a sentence with no final stop. `count` is for a place that stands for several. */
  add(message: string, place?: string, count = 1): void {
    const kind = this.kinds.get(message) ?? { count: 0, places: [] };
    this.kinds.set(message, kind);
    kind.count += count;
    if (place !== undefined && kind.places.length < placesShown) kind.places.push(place);
  }

  lines(): string[] {
    return [...this.kinds].map(([message, { count, places }]) => {
      if (places.length === 0) return `${message}.`;
      if (count === 1) return `${message}: ${places[0]}.`;
      const where = count > places.length ? `${places.join(', ')}, …` : `${listNames(places)}.`;
      return `${message} (${count.toLocaleString('en-US')} in all): ${where}`;
    });
  }
}

/** A user's text in a message. */
export function quoted(text: string | number): string {
  const line = String(text)
    .slice(0, 200)
    .replace(/[\s\p{Cc}]+/gu, ' ');
  return `"${line.length > 60 ? `${line.slice(0, 59)}…` : line}"`;
}

/** "2001-Q3", or in a panel "2001-Q3 of DE". */
export function periodOfUnit(period: string, unit: string): string {
  return unit === '' ? period : `${period} of ${unit}`;
}
