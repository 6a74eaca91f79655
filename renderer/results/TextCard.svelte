<!-- A text view. One with a tone, such as the verdict, stands out. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Link, TextView } from '#core/views/view.ts';
  import Button from '#renderer/ui/Button.svelte';
  import Notice from '#renderer/ui/Notice.svelte';

  interface Props {
    view: TextView;
    onlink?: (link: Link) => void;
    /** Buttons beside the title. */
    children?: Snippet;
  }

  let { view, onlink, children }: Props = $props();
</script>

{#snippet text()}
  <span class="tools">{@render children?.()}</span>
  <h3>{view.title}</h3>
  {#each view.paragraphs as paragraph, i (i)}<p>{paragraph}</p>{/each}
  {#if view.note}<p class="muted small">{view.note}</p>{/if}
  {#if onlink && view.actions?.length}
    <div class="row actions">
      {#each view.actions as { label, link }, i (i)}
        {#if 'parameter' in link}
          {#if i === view.actions.findIndex((action) => 'parameter' in action.link)}<span class="muted">
              Plots of
            </span>{/if}
          <button type="button" class="link" onclick={() => onlink(link)}>{label}</button>
        {:else}
          <Button variant={'extendBy' in link ? 'primary' : 'plain'} onclick={() => onlink(link)}>
            {label}
          </Button>
        {/if}
      {/each}
    </div>
  {/if}
{/snippet}

<section class={{ toned: view.tone }} aria-label={view.title}>
  {#if view.tone}<Notice tone={view.tone}>{@render text()}</Notice>{:else}{@render text()}{/if}
</section>

<style>
  .tools {
    float: right;
    margin: -4px 0 0 var(--space-2);
  }
  p {
    max-width: 100ch;
    margin-top: 2px;
  }
  p + p {
    margin-top: 6px;
  }
  .toned p + p {
    margin-top: 4px;
  }
  .actions {
    flex-wrap: wrap;
    gap: var(--space-1) var(--space-3);
    margin-top: var(--space-2);
  }
</style>
