<script lang="ts">
  import Dialog from '#renderer/ui/Dialog.svelte';
  import type { Closable } from '#renderer/ui/dialogs.svelte.ts';
  import { shortcutList } from './commands.svelte.ts';

  let { close }: Closable = $props();
  const shortcuts = [
    ...shortcutList(),
    { label: 'Move through the sidebar, tabs and menus', keys: 'Arrows' },
    { label: 'Delete the sidebar’s item', keys: 'Delete' },
    { label: 'Reorder a chosen series', keys: 'Alt+Left, Alt+Right' },
  ];
</script>

<Dialog title="Keyboard shortcuts" onclose={() => close()}>
  <ul>
    {#each shortcuts as { label, keys } (label)}
      <li class="row"><span class="grow">{label}</span><kbd>{keys}</kbd></li>
    {/each}
  </ul>
</Dialog>

<style>
  li {
    height: var(--control);
    border-top: 1px solid var(--line);
  }
</style>
