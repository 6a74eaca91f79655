import { setTimeout } from 'node:timers/promises';
import type { BrowserWindow } from 'electron';
import { SAVE_EDITS } from '#core/commands.ts';
import type { ElectronParts } from './electron.ts';

const patienceMs = 5000;

/** The page saves a moment after each edit. Closing waits for that, and asks before it gives an edit up. */
export function saveBeforeClosing({ dialog }: ElectronParts, window: BrowserWindow): void {
  async function mayClose(): Promise<boolean> {
    const saving = window.webContents.executeJavaScript(`globalThis.${SAVE_EDITS}?.() ?? true`);
    if (await Promise.race([saving.catch(() => false), setTimeout(patienceMs, false, { ref: false })]))
      return true;
    const { response } = await dialog.showMessageBox(window, {
      type: 'warning',
      message: 'Your last changes are not saved.',
      detail: 'To keep them, go back and save the project under another name or in another place.',
      buttons: ['Go back', 'Close anyway'],
      defaultId: 0,
      cancelId: 0,
    });
    return response === 1;
  }

  let deciding = false;
  window.on('close', (event) => {
    event.preventDefault();
    if (deciding) return;
    deciding = true;
    void mayClose()
      .then((yes) => yes && window.destroy())
      .finally(() => (deciding = false));
  });
}
