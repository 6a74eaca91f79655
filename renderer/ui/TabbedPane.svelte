<!-- A row of tabs over the chosen one's page, which scrolls and starts afresh with each tab. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Tabs from './Tabs.svelte';

  interface Props {
    label: string;
    tabs: { id: string; title: string }[];
    shown: { id: string; title: string };
    onselect: (id: string) => void;
    /** At the right of the tabs. */
    beside?: Snippet;
    children: Snippet;
  }

  let { label, tabs, shown, onselect, beside, children }: Props = $props();
</script>

<div class="tabs">
  <Tabs {label} {tabs} selected={shown.id} {onselect} />
  {@render beside?.()}
</div>
{#key shown.id}
  <div class="scrolling-page" role="tabpanel" aria-label={shown.title} tabindex="0">{@render children()}</div>
{/key}

<style>
  .tabs {
    display: flex;
    align-items: flex-start;
    justify-content: space-between;
    gap: var(--space-2);
    padding: 0 var(--space-3) 0 var(--space-5);
    border-bottom: 1px solid var(--line);
  }
  .tabs > :global(button) {
    margin-top: var(--space-1);
  }
</style>
