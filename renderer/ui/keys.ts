/** Where an arrow, Home or End key moves from `current` among `count` items; undefined for other keys. */
export function positionAfter(
  key: string,
  current: number,
  count: number,
  direction: 'across' | 'down',
): number | undefined {
  const [back, forward] = direction === 'across' ? ['ArrowLeft', 'ArrowRight'] : ['ArrowUp', 'ArrowDown'];
  if (count === 0) return undefined;
  if (key === forward) return (current + 1) % count;
  if (key === back) return (Math.max(0, current) + count - 1) % count;
  if (key === 'Home') return 0;
  return key === 'End' ? count - 1 : undefined;
}

/** Moves the focus among the `selector` elements inside the event's current target. Returns the one it reached. */
export function moveFocus(
  event: KeyboardEvent,
  selector: string,
  direction: 'across' | 'down',
): HTMLElement | undefined {
  const items = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>(selector)];
  const next = positionAfter(event.key, items.indexOf(event.target as HTMLElement), items.length, direction);
  if (next === undefined) return undefined;
  event.preventDefault();
  event.stopPropagation();
  items[next].focus();
  return items[next];
}

/** Whether keys now go into a box of text. */
export function isTyping(target: EventTarget | null): boolean {
  return (
    target instanceof HTMLElement && target.matches('textarea, input:not([type=checkbox], [type=range])')
  );
}
