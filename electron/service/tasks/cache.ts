/** Keeps the few values that were used last. */
export class Recent<Value> {
  private readonly values = new Map<string, Value>();
  private readonly capacity: number;

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  get(key: unknown, make: () => Value): Value {
    const text = JSON.stringify(key);
    const value = this.values.get(text) ?? make();
    this.values.delete(text);
    this.values.set(text, value);
    for (const oldest of [...this.values.keys()].slice(0, -this.capacity)) this.values.delete(oldest);
    return value;
  }
}

/** A value made when it is first asked for. */
export function once<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => (made ??= { value: make() }).value;
}
