import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

/** What differs between Electron and the loopback host. Data files come in as uploads, exports go out as downloads. */
export interface Host {
  /** For the list of recent projects. */
  settingsFolder: string;
  /** Where a new project is saved until the user moves it. */
  projectsFolder: string;
  /** Native dialogs. Each gives null if it is cancelled. Without them the window asks for a path itself. */
  dialogs?: {
    chooseProject(): Promise<string | null>;
    chooseNewProject(suggested: string): Promise<string | null>;
  };
  /** Told whenever a project is opened, or the open one is closed. */
  projectChanged?(path: string | null): void;
}

/** The usual folders. LAGWISE_HOME puts both in one place, as for a portable installation. */
export function hostFolders(): Pick<Host, 'settingsFolder' | 'projectsFolder'> {
  const home = process.env.LAGWISE_HOME;
  if (home) return { settingsFolder: home, projectsFolder: home };
  const documents = join(homedir(), 'Documents');
  return {
    settingsFolder: join(homedir(), '.lagwise'),
    projectsFolder: join(existsSync(documents) ? documents : homedir(), 'Lagwise'),
  };
}
