import type { BrowserWindow } from 'electron';
import { hostFolders, type Host } from '../service/host.ts';
import { projectExtension } from '../service/use-cases/projects.ts';
import type { ElectronParts } from './electron.ts';

const filters = [{ name: 'Lagwise project', extensions: [projectExtension.slice(1)] }];

export function nativeHost({ app, dialog }: ElectronParts, window: BrowserWindow): Host {
  const folders = hostFolders();
  return {
    ...folders,
    dialogs: {
      async chooseProject() {
        const { canceled, filePaths } = await dialog.showOpenDialog(window, {
          defaultPath: folders.projectsFolder,
          filters,
          properties: ['openFile'],
        });
        return canceled ? null : filePaths[0];
      },
      async chooseNewProject(suggested) {
        const { canceled, filePath } = await dialog.showSaveDialog(window, {
          defaultPath: suggested,
          filters,
          properties: ['createDirectory', 'showOverwriteConfirmation'],
        });
        return canceled ? null : filePath;
      },
    },
    projectChanged(path) {
      if (path) app.addRecentDocument(path);
    },
  };
}
