import { dismiss, toast, type Toast } from '#renderer/ui/toasts.svelte.ts';

interface Step {
  undo(): unknown;
  shown: Toast;
}

let steps: Step[] = [];

/** Says what was done, and offers to undo it: on the toast, and later with the Undo command. */
export function undoable(done: string, undo: () => unknown): void {
  const step: Step = { undo, shown: toast(done, { action: { label: 'Undo', run: () => takeBack(step) } }) };
  steps.push(step);
}

function takeBack(step: Step): unknown {
  steps = steps.filter((other) => other !== step);
  dismiss(step.shown);
  return step.undo();
}

export function undoLast(): unknown {
  const last = steps.at(-1);
  return last ? takeBack(last) : toast('There is nothing to undo.');
}

/** For when the project is closed: its items' ids mean nothing in the next. */
export function forgetUndo(): void {
  for (const { shown } of steps) dismiss(shown);
  steps = [];
}
