<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import Button from '#renderer/ui/Button.svelte';
  import Dialog from '#renderer/ui/Dialog.svelte';
  import type { Closable } from '#renderer/ui/dialogs.svelte.ts';
  import Article from './Article.svelte';
  import { parts } from './contents.ts';
  import { search } from './pages.ts';

  let { start, close }: Closable & { start: string } = $props();
  const pages = parts.flatMap((part) => part.pages);

  let query = $state('');
  /** The addresses visited, the one on show last. */
  let trail = $derived([start]);
  const address = $derived(trail.at(-1) ?? start);
  const page = $derived(pages.find(({ path }) => path === address.split('#')[0]) ?? pages[0]);
  const hits = $derived(query.trim() ? search(pages, query) : undefined);

  function go(next: string | undefined): void {
    if (next && next !== address) trail = [...trail, next];
  }
</script>

<Dialog title="Manual" size="large" onclose={() => close()} onsubmit={() => go(hits?.[0]?.passage.address)}>
  <div class="manual">
    <nav class="stack" aria-label="Contents">
      <div class="row">
        <input
          class="grow"
          type="search"
          placeholder="Search"
          aria-label="Search the manual"
          bind:value={query}
        />
        <Button
          icon={ArrowLeft}
          label="Back"
          disabled={trail.length < 2}
          onclick={() => (trail = trail.slice(0, -1))}
        />
      </div>
      <div class="list">
        {#if hits}
          {#each hits as { page: { title }, passage, excerpt }, i (i)}
            <button
              type="button"
              aria-current={passage.address === address}
              onclick={() => go(passage.address)}
            >
              <span>{passage.heading === title ? title : `${title}: ${passage.heading}`}</span>
              <span class="muted small">{excerpt}</span>
            </button>
          {:else}
            <p class="muted">No passage has all these words.</p>
          {/each}
        {:else}
          {#each parts as part (part.title)}
            <h3 class="eyebrow">{part.title}</h3>
            {#each part.pages as { path, title } (path)}
              <button type="button" aria-current={path === page.path} onclick={() => go(path)}>
                {title}
              </button>
            {/each}
          {/each}
        {/if}
      </div>
    </nav>
    {#key address}<Article {page} {address} onlink={go} />{/key}
  </div>
</Dialog>

<style>
  .manual {
    display: grid;
    grid-template: minmax(0, 1fr) / 250px minmax(0, 1fr);
    gap: var(--space-5);
    height: 100%;
  }
  .list {
    overflow: auto;
  }
  h3,
  p,
  .list button {
    padding: 3px var(--space-2);
  }
  h3 {
    margin-top: var(--space-2);
  }
  .list button {
    display: grid;
    width: 100%;
    border-radius: var(--radius);
    overflow-wrap: anywhere;
  }
  .list button:hover {
    background: var(--hover);
  }
  .list button[aria-current='true'] {
    background: var(--accent-soft);
  }
</style>
