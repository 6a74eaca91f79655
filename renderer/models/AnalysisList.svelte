<!-- The analyses of a model, at the foot of its form. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import RefusalNote from '#renderer/form/RefusalNote.svelte';
  import Button from '#renderer/ui/Button.svelte';
  import Menu from '#renderer/ui/Menu.svelte';
  import { attempt } from '#renderer/ui/toasts.svelte.ts';
  import { nameOf, type Analyses } from './analyses.ts';

  let { analyses, run }: { analyses: Analyses; run: number | undefined } = $props();
</script>

{#if analyses.offered.length > 0 || analyses.listed.length > 0}
  <section aria-label="Analyses">
    <header class="row">
      <h2 class="grow">Analyses</h2>
      <Menu icon={Plus} label="Add to the analyses" items={analyses.addMenu(run)} />
    </header>
    <ul>
      {#each analyses.listed as entry, i (i)}
        {@const title = analyses.titleOf(entry)}
        <li>
          <div class="row">
            <button
              class="link grow clip"
              aria-label="Edit {title}"
              onclick={() => attempt(() => analyses.edit(nameOf(entry), run))}
            >
              {title}
            </button>
            <Button
              icon={X}
              label="Remove {title}"
              onclick={() => attempt(() => analyses.remove(nameOf(entry), run))}
            />
          </div>
          <RefusalNote path="analyses[{i}]" />
        </li>
      {:else}
        <li class="muted small">None yet. They can be added after a run too.</li>
      {/each}
    </ul>
  </section>
{/if}

<style>
  section {
    border-top: 1px solid var(--line);
  }
  header {
    height: 34px;
  }
  h2 {
    font-size: var(--text-normal);
  }
  .row {
    margin-right: -6px;
  }
</style>
