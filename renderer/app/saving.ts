import { attempt } from '#renderer/ui/toasts.svelte.ts';
import { app } from './state.svelte.ts';

const QUIET_MS = 300;

/** The newest unsaved edit of each thing. */
const waiting = new Map<string, () => Promise<unknown>>();
let timer: ReturnType<typeof setTimeout> | undefined;
let writing: Promise<unknown> = Promise.resolve();

/** Saves once the user pauses. A later edit with the same `key` takes this one's place. */
export function saveSoon(key: string, save: () => Promise<unknown>): void {
  waiting.set(key, save);
  app.unsaved = waiting.size;
  clearTimeout(timer);
  timer = setTimeout(() => void attempt(flushEdits), QUIET_MS);
}

/** Saves every edit now. One that fails stays waiting, and is tried again with the next. */
export function flushEdits(): Promise<unknown> {
  const write = async (): Promise<void> => {
    for (const [key, save] of [...waiting]) {
      await save();
      if (waiting.get(key) === save) waiting.delete(key);
      app.unsaved = waiting.size;
    }
  };
  return (writing = writing.then(write, write));
}

/** For when another project has been opened behind the window's back. */
export function dropEdits(): void {
  waiting.clear();
  app.unsaved = 0;
}
