import { openDialog } from '#renderer/ui/dialogs.svelte.ts';

/** Opens the manual at a page such as `models/bvar.md`, or at its first. It is loaded only now. */
export async function openManual(start = ''): Promise<void> {
  const { default: ManualDialog } = await import('./ManualDialog.svelte');
  await openDialog(ManualDialog, { start });
}
