import type { Component } from 'svelte';
import NameDialog from './NameDialog.svelte';

/** What every dialog opened by `openDialog` receives. Closing with nothing means "cancelled". */
export interface Closable<Result = never> {
  close: (result?: Result) => void;
}

interface OpenDialog {
  component: Component<Record<string, unknown>>;
  props: Record<string, unknown>;
}

let stack = $state.raw<OpenDialog[]>([]);

export function openDialogs(): OpenDialog[] {
  return stack;
}

/** Mounts a component that draws a `Dialog`, and resolves with what it passes to `close`. */
export function openDialog<Props extends Closable>(
  component: Component<Props>,
  props: Omit<Props, 'close'>,
): Promise<Parameters<Props['close']>[0]> {
  return new Promise((resolve) => {
    const close = (result?: Parameters<Props['close']>[0]): void => {
      stack = stack.filter((other) => other !== dialog);
      resolve(result);
    };
    const dialog = { component, props: { ...props, close } } as unknown as OpenDialog;
    stack = [...stack, dialog];
  });
}

/** Asks for a name; undefined if the user cancels. */
export function askName(title: string, initial: string, action = 'Rename'): Promise<string | undefined> {
  return openDialog(NameDialog, { title, initial, action });
}
