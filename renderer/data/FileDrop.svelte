<!-- Takes files dropped on the window, and files or cells pasted outside any box of text. -->
<script lang="ts">
  import { openDialogs } from '#renderer/ui/dialogs.svelte.ts';
  import { isTyping } from '#renderer/ui/keys.ts';
  import { attempt } from '#renderer/ui/toasts.svelte.ts';
  import { openDataFiles } from './open-files.ts';

  let hovering = $state(false);
  const holdsFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

  function open(files: File[]): void {
    if (openDialogs().length === 0) void attempt(() => openDataFiles(files));
  }

  function ondragover(event: DragEvent): void {
    if (!holdsFiles(event)) return;
    event.preventDefault();
    hovering = true;
  }

  function ondrop(event: DragEvent): void {
    if (!holdsFiles(event)) return;
    event.preventDefault();
    hovering = false;
    open([...(event.dataTransfer?.files ?? [])]);
  }

  function onpaste({ target, clipboardData }: ClipboardEvent): void {
    if (isTyping(target) || !clipboardData) return;
    // A spreadsheet puts a picture of its cells on the clipboard too, so text comes first.
    const text = clipboardData.getData('text/plain');
    open(text.trim().includes('\n') ? [new File([text], 'Pasted data.txt')] : [...clipboardData.files]);
  }
</script>

<svelte:window
  {ondragover}
  {ondrop}
  {onpaste}
  ondragleave={(event) => event.relatedTarget || (hovering = false)}
/>

{#if hovering}<div><span>Drop to add the data</span></div>{/if}

<style>
  div {
    position: fixed;
    inset: var(--space-2);
    z-index: 5;
    display: grid;
    place-items: center;
    border: 2px dashed var(--accent);
    border-radius: var(--radius-large);
    background: color-mix(in srgb, var(--accent-soft) 90%, transparent);
    color: var(--accent);
    font-size: var(--text-title);
    font-weight: 600;
    pointer-events: none;
  }
</style>
