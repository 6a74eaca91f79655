/** The map's value for a key, made and stored on first use. */
export function entryOf<Key, Value>(
  map: Pick<Map<Key, Value>, 'get'> & { set(key: Key, value: Value): unknown },
  key: Key,
  make: () => Value,
): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

/** Numbers different keys from 0, in the order of their first appearance. */
export function numbering<Key>(): { numberOf(key: Key): number; keys(): Key[] } {
  const numbers = new Map<Key, number>();
  return { numberOf: (key) => entryOf(numbers, key, () => numbers.size), keys: () => [...numbers.keys()] };
}
