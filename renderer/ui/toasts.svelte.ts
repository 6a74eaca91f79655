export interface Toast {
  text: string;
  failed?: boolean;
  busy?: boolean;
  action?: { label: string; run(): unknown };
}

const SECONDS = { plain: 4, withAction: 10, unnoticed: 0.3 };
const MOST_SHOWN = 3;

let shown = $state.raw<Toast[]>([]);

export function toasts(): Toast[] {
  return shown;
}

export function dismiss(toast: Toast): void {
  shown = shown.filter((other) => other !== toast);
}

/** Says what has just happened. A failure stays until it is dismissed. */
export function toast(text: string, extra: Omit<Toast, 'text'> = {}): Toast {
  const added = { text, ...extra };
  shown = [...shown.filter((other) => other.text !== text), added].slice(-MOST_SHOWN);
  if (!added.failed && !added.busy)
    setTimeout(() => dismiss(added), 1000 * SECONDS[added.action ? 'withAction' : 'plain']);
  return added;
}

/** Says what is being done, if it takes long enough to be wondered about. */
export async function whileShowing<Result>(text: string, work: Promise<Result>): Promise<Result> {
  let waiting: Toast | undefined;
  const timer = setTimeout(() => (waiting = toast(text, { busy: true })), 1000 * SECONDS.unnoticed);
  try {
    return await work;
  } finally {
    clearTimeout(timer);
    if (waiting) dismiss(waiting);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Does something that the user asked for, and tells them if it fails. */
export async function attempt<Result>(action: () => Result): Promise<Awaited<Result> | undefined> {
  try {
    return await action();
  } catch (error) {
    toast(messageOf(error), { failed: true });
    return undefined;
  }
}
