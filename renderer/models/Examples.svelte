<script lang="ts">
  import { app } from '#renderer/app/state.svelte.ts';
  import Spinner from '#renderer/ui/Spinner.svelte';
  import { attempt } from '#renderer/ui/toasts.svelte.ts';
  import { runExample } from './actions.ts';

  let starting = $state<string>();

  async function start(id: string): Promise<void> {
    if (starting) return;
    starting = id;
    await attempt(() => runExample(id));
    starting = undefined;
  }
</script>

<section class="stack" aria-label="Worked examples">
  <h2 class="eyebrow">Worked examples, each in one click</h2>
  <div class="cards">
    {#each app.families ?? [] as family (family.name)}
      {#each family.examples as { id, title, description } (id)}
        <button class="card" onclick={() => start(id)}>
          <span class="row small family">
            {family.title}{#if starting === id}<Spinner size={12} />{/if}
          </span>
          <strong>{title}</strong>
          <span class="muted small">{description}</span>
        </button>
      {/each}
    {/each}
  </div>
</section>

<style>
  .family {
    color: var(--accent);
    font-weight: 500;
  }
</style>
