export interface Command {
  label: string;
  /** As Electron writes a shortcut. */
  keys?: string;
}

/** What the user can ask of the window. The native menu, the window's own menus and its shortcuts share this list. */
export const commands = {
  'new-project': { label: 'New project…' },
  'open-project': { label: 'Open project…', keys: 'CmdOrCtrl+O' },
  'save-as': { label: 'Save project as…', keys: 'CmdOrCtrl+Shift+S' },
  'close-project': { label: 'Close project' },
  'open-data': { label: 'Open a data file…', keys: 'CmdOrCtrl+I' },
  'open-draws': { label: 'Diagnose draws from another sampler…' },
  'new-model': { label: 'New model', keys: 'CmdOrCtrl+Shift+M' },
  run: { label: 'Run', keys: 'CmdOrCtrl+Enter' },
  stop: { label: 'Stop', keys: 'CmdOrCtrl+.' },
  'edit-spec': { label: 'See or paste the spec…', keys: 'CmdOrCtrl+J' },
  'export-report': { label: 'Export report', keys: 'CmdOrCtrl+E' },
  rename: { label: 'Rename…', keys: 'F2' },
  duplicate: { label: 'Duplicate', keys: 'CmdOrCtrl+D' },
  delete: { label: 'Delete' },
  undo: { label: 'Undo', keys: 'CmdOrCtrl+Z' },
  'toggle-form': { label: 'Show or hide the form', keys: 'CmdOrCtrl+B' },
  'next-pane': { label: 'Go to the next pane', keys: 'F6' },
  manual: { label: 'Manual', keys: 'F1' },
  shortcuts: { label: 'Keyboard shortcuts', keys: 'Shift+F1' },
} satisfies Record<string, Command>;

export type CommandId = keyof typeof commands;

/** The native menu dispatches this event on the page's window, with a command's id as its `detail`. */
export const COMMAND_EVENT = 'lagwise-command';

/** The page's global function that saves every edit now, and resolves to whether it could. */
export const SAVE_EDITS = 'lagwiseSaveEdits';
