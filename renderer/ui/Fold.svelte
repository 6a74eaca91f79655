<!-- A heading that unfolds. Its content exists only while it is open. -->
<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    /** A word or two at the right, such as how many fields were changed. */
    summary?: string;
    open?: boolean;
    /** Unfolds whenever this becomes true. */
    reveal?: boolean;
    /** A lesser fold, inside a field. */
    quiet?: boolean;
    children: Snippet;
  }

  let { title, summary, open = $bindable(false), reveal = false, quiet = false, children }: Props = $props();

  $effect(() => {
    if (reveal) open = true;
  });
</script>

<div class={['fold', { quiet }]}>
  <button type="button" class="row" aria-expanded={open} onclick={() => (open = !open)}>
    <ChevronRight size={14} />
    <span class="grow clip title">{title}</span>
    {#if summary}<span class="small summary clip">{summary}</span>{/if}
  </button>
  {#if open}<div class="content">{@render children()}</div>{/if}
</div>

<style>
  .fold {
    border-top: 1px solid var(--line);
  }
  button {
    gap: var(--space-1);
    width: 100%;
    height: 34px;
  }
  button > :global(svg) {
    margin-left: -3px;
    color: var(--muted);
    transition: rotate 0.1s;
  }
  [aria-expanded='true'] > :global(svg) {
    rotate: 90deg;
  }
  .title {
    font-weight: 600;
  }
  .summary {
    max-width: 55%;
    color: var(--accent);
  }
  .content {
    padding-bottom: var(--space-3);
  }
  .content :global(.fold:not(.quiet) > .content) {
    margin: 0 0 var(--space-2) 3px;
    padding: 0 0 0 10px;
    border-left: 1px solid var(--line);
  }
  .content :global(.fold .title) {
    font-weight: 500;
  }
  .quiet {
    border: 0;
  }
  .quiet > button {
    height: 24px;
    color: var(--muted);
    font-size: 12px;
  }
  .fold.quiet > .content {
    margin: 0;
    padding: var(--space-1) 0;
    border: 0;
  }
</style>
