import electron from 'electron';
import { startShell } from './shell.ts';

// Not awaited: Electron becomes ready only after its entry module has finished.
startShell(electron, process.argv).catch((error: unknown) => {
  electron.dialog.showErrorBox('Lagwise could not start', String(error));
  electron.app.exit(1);
});
