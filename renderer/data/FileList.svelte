<!-- The files of an import. The chosen one's settings and cells are shown. -->
<script lang="ts">
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import X from '@lucide/svelte/icons/x';
  import Button from '#renderer/ui/Button.svelte';
  import { chooseFiles } from '#renderer/ui/choose-files.ts';
  import { attempt } from '#renderer/ui/toasts.svelte.ts';
  import type { Draft } from './draft.svelte.ts';
  import { stage } from './staging.ts';

  let {
    draft,
    chosen = $bindable(),
    hasSheets,
  }: { draft: Draft; chosen: number; hasSheets: boolean } = $props();

  async function join(): Promise<void> {
    for (const file of await stage(await chooseFiles())) draft.join(file);
    chosen = draft.files.length - 1;
  }

  function joinSheet(): void {
    draft.join(draft.files[chosen]);
    chosen = draft.files.length - 1;
  }

  async function replace(position: number): Promise<void> {
    const [file] = await stage((await chooseFiles()).slice(0, 1));
    if (file) draft.replace(position, file);
  }

  function remove(position: number): void {
    chosen = 0;
    draft.remove(position);
  }
</script>

<ul aria-label="Files">
  {#each draft.files as { name }, i (i)}
    <li class={['row', { chosen: i === chosen }]}>
      <button
        type="button"
        class="grow clip"
        title={name}
        aria-pressed={i === chosen}
        onclick={() => (chosen = i)}
      >
        {name}
      </button>
      <Button
        icon={RefreshCw}
        label="Use another file for {name}"
        onclick={() => attempt(() => replace(i))}
      />
      {#if i > 0}<Button icon={X} label="Remove {name}" onclick={() => remove(i)} />{/if}
    </li>
  {/each}
</ul>
<div class="row more">
  <button type="button" class="link" onclick={() => attempt(join)}>Join a file…</button>
  {#if hasSheets}<button type="button" class="link" onclick={joinSheet}>Join another sheet</button>{/if}
</div>

<style>
  li {
    gap: 0;
    border-radius: var(--radius);
  }
  li > button {
    height: var(--control);
    padding-left: var(--space-2);
    border-radius: var(--radius);
  }
  .chosen {
    background: var(--accent-soft);
    font-weight: 500;
  }
  .more {
    gap: var(--space-4);
    padding-left: var(--space-2);
  }
</style>
