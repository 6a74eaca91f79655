import type * as electron from 'electron';

/** The parts of Electron that the shell uses. They are passed in, so that tests can pass a stand-in. */
export type ElectronParts = Pick<
  typeof electron,
  'app' | 'BrowserWindow' | 'dialog' | 'Menu' | 'nativeTheme' | 'protocol' | 'session'
>;
