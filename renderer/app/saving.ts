import { SAVE_EDITS } from '#core/commands.ts';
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
  app.edits = 'saving';
  clearTimeout(timer);
  timer = setTimeout(() => void attempt(flushEdits), QUIET_MS);
}

/** Saves every edit now. One that fails stays waiting, and is tried again with the next. */
export function flushEdits(): Promise<unknown> {
  const write = async (): Promise<void> => {
    for (const [key, save] of [...waiting]) {
      await save().catch((error: unknown) => {
        app.edits = 'failed';
        throw error;
      });
      if (waiting.get(key) === save) waiting.delete(key);
    }
    if (waiting.size === 0) app.edits = 'saved';
  };
  return (writing = writing.then(write, write));
}

export function hasUnsavedEdits(): boolean {
  return waiting.size > 0;
}

/** For when the project is closed: its edits must not reach the next. */
export function dropEdits(): void {
  waiting.clear();
  app.edits = 'saved';
}

/** For "Save project as": gives what takes the edits that could not be saved here on to the copy. */
export function holdEdits(): () => void {
  const held = [...waiting];
  return () => held.forEach(([key, save]) => saveSoon(key, save));
}

/** Electron waits for the edits before it closes the window. A browser waits only for the user, if at all. */
export function saveOnLeaving(): void {
  const sendAll = (): void => waiting.forEach((save) => void save().catch(() => undefined));
  addEventListener('pagehide', sendAll);
  addEventListener('beforeunload', (event) => {
    if (!hasUnsavedEdits()) return;
    sendAll();
    event.preventDefault();
  });
  const saveEdits = (): Promise<boolean> => attempt(flushEdits).then(() => !hasUnsavedEdits());
  Object.assign(globalThis, { [SAVE_EDITS]: saveEdits });
}
