<script lang="ts">
  import { COMMAND_EVENT, type CommandId } from '#core/commands.ts';
  import FileDrop from '#renderer/data/FileDrop.svelte';
  import { chooseDataFiles, chooseDrawsFiles } from '#renderer/data/open-files.ts';
  import { openManual } from '#renderer/manual/open.ts';
  import { openDialog } from '#renderer/ui/dialogs.svelte.ts';
  import { isTyping } from '#renderer/ui/keys.ts';
  import Overlays from '#renderer/ui/Overlays.svelte';
  import State from '#renderer/ui/State.svelte';
  import { on } from 'svelte/events';
  import { onCommand, runCommand, runShortcut } from './commands.svelte.ts';
  import { chooseProject, newProject } from './projects.ts';
  import ShortcutsDialog from './ShortcutsDialog.svelte';
  import Start from './Start.svelte';
  import { app } from './state.svelte.ts';
  import { undoLast } from './undo.ts';
  import Workspace from './Workspace.svelte';

  onCommand('new-project', newProject);
  onCommand('open-project', chooseProject);
  onCommand('open-data', chooseDataFiles);
  onCommand('open-draws', chooseDrawsFiles);
  onCommand('manual', openManual);
  onCommand('shortcuts', () => openDialog(ShortcutsDialog, {}));
  onCommand('undo', undoLast);

  function fromNativeMenu(event: Event): void {
    const id = (event as CustomEvent<CommandId>).detail;
    if (id === 'undo' && isTyping(document.activeElement)) document.execCommand('undo');
    else runCommand(id);
  }

  $effect(() => on(window, COMMAND_EVENT, fromNativeMenu));
</script>

<svelte:head><title>{app.project ? `${app.project.name} – Lagwise` : 'Lagwise'}</title></svelte:head>
<svelte:window onkeydown={runShortcut} />

{#if app.project}
  {#key app.project.path}<Workspace project={app.project} />{/key}
{:else if app.lost}
  <State kind="error" title="No connection" text={app.lost} />
{:else if app.overview}
  <Start recent={app.overview.recent} />
{:else}
  <State kind="busy" title="Starting…" />
{/if}
<FileDrop />
<Overlays />
