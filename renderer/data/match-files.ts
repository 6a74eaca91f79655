function sharedStart(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return a === b ? Infinity : length;
}

/**
 * For each newer download, the position of the file that it replaces: the one whose name starts most like its own.
 * Undefined for any that are left over.
 */
export function matchFiles(old: string[], newer: string[]): (number | undefined)[] {
  const pairs = newer.flatMap((name, i) =>
    old.map((other, position) => ({ i, position, likeness: sharedStart(name, other) })),
  );
  const matches = newer.map((): number | undefined => undefined);
  for (const { i, position } of pairs.sort((a, b) => b.likeness - a.likeness || 0)) {
    if (matches[i] === undefined && !matches.includes(position)) matches[i] = position;
  }
  return matches;
}
