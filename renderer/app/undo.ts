import { dismiss, toast, type Toast } from '#renderer/ui/toasts.svelte.ts';

interface Step {
  undo(): unknown;
  shown: Toast;
}

let steps: Step[] = [];
let underWay: Promise<unknown> = Promise.resolve();

/** Says what was done, and offers to undo it: on the toast, and later with the Undo command. */
export function undoable(done: string, undo: () => unknown): void {
  const step: Step = { undo, shown: toast(done, { action: { label: 'Undo', run: () => takeBack(step) } }) };
  steps.push(step);
}

/** For a change that the service makes. It can show before its answer comes, so Undo waits, lest it take back the step before. */
export function undoableChange(
  change: Promise<unknown>,
  done: () => string,
  undo: () => unknown,
): Promise<void> {
  const recorded = change.then(() => undoable(done(), undo));
  underWay = Promise.allSettled([underWay, recorded]);
  return recorded;
}

function takeBack(step: Step): unknown {
  steps = steps.filter((other) => other !== step);
  dismiss(step.shown);
  return step.undo();
}

export async function undoLast(): Promise<unknown> {
  await underWay;
  const last = steps.at(-1);
  return last ? takeBack(last) : toast('There is nothing to undo.');
}

/** For when the project is closed: its items' ids mean nothing in the next. */
export function forgetUndo(): void {
  for (const { shown } of steps) dismiss(shown);
  steps = [];
}
