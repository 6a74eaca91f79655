import { quantityName, type Label, type Quantities, type Summary } from '#core/results/quantities.ts';

/** An analysis's quantities under one prefix: `NAME.part[…leading, …labels]`. The part may be empty. */
export class Report {
  private readonly quantities: Quantities;
  private readonly name: string;
  private readonly leading: readonly Label[];

  constructor(quantities: Quantities, name: string, leading: readonly Label[] = []) {
    this.quantities = quantities;
    this.name = name;
    this.leading = leading;
  }

  add(part: string, labels: readonly Label[], summary: Summary): void {
    this.quantities.set(this.nameOf(part, labels), summary);
  }

  /** NaN stands for a figure that does not apply, and is left out. An infinite one is undefined. */
  value(part: string, labels: readonly Label[], value: number | null): void {
    if (!Number.isNaN(value)) this.add(part, labels, { value: Number.isFinite(value) ? value : null });
  }

  /** Reports whatever is laid out as a path, as `part[name,step]`, name after name. */
  eachStep<Item>(
    part: string,
    names: readonly Label[],
    path: ArrayLike<Item>,
    summarise: (item: Item, at: number) => Summary | number,
    width = names.length,
  ): void {
    names.forEach((name, i) => {
      for (let at = i, step = 1; at < path.length; at += width, step++) {
        const figure = summarise(path[at], at);
        if (typeof figure === 'number') this.value(part, [name, step], figure);
        else this.add(part, [name, step], figure);
      }
    });
  }

  get(part: string, labels: readonly Label[] = []): Summary | undefined {
    return this.quantities.get(this.nameOf(part, labels));
  }

  private nameOf(part: string, labels: readonly Label[]): string {
    return quantityName(part ? `${this.name}.${part}` : this.name, [...this.leading, ...labels]);
  }
}

/** One series' steps out of something laid out as a path of `n` series. */
export function stepsOf<Item>(path: ArrayLike<Item>, series: number, n: number): Item[] {
  return Array.from({ length: path.length / n }, (_, h) => path[h * n + series]);
}
