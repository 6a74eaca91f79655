<!-- One entry of a list or a record. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import Button from '#renderer/ui/Button.svelte';

  let { title, onremove, children }: { title: string; onremove: () => void; children: Snippet } = $props();
</script>

<div class="item stack" role="group" aria-label={title}>
  <div class="row head">
    <span class="grow clip muted">{title}</span>
    <Button icon={X} label="Remove {title}" onclick={onremove} />
  </div>
  {@render children()}
</div>

<style>
  .item {
    gap: var(--space-1);
    padding: 0 var(--space-2) var(--space-2);
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  .head {
    margin-right: calc(-1 * var(--space-2));
  }
</style>
