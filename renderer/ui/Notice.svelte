<!-- A tinted message: a verdict, a warning, a refusal. -->
<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import CircleX from '@lucide/svelte/icons/circle-x';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';
  import type { Tone } from '#core/views/view.ts';

  let { tone, children, actions }: { tone?: Tone; children: Snippet; actions?: Snippet } = $props();
  const Glyph = $derived(tone ? { good: CircleCheck, warning: TriangleAlert, bad: CircleX }[tone] : Info);
</script>

<div class={['notice', tone]} role={tone === 'bad' ? 'alert' : undefined}>
  <Glyph size={16} />
  <div class="grow text">{@render children()}</div>
  {#if actions}<div class="row actions">{@render actions()}</div>{/if}
</div>

<style>
  .notice {
    --tone: var(--accent);
    display: flex;
    gap: 10px;
    padding: 10px var(--space-3);
    border-radius: var(--radius);
    background: var(--accent-soft);
  }
  .good {
    --tone: var(--good);
    background: var(--good-soft);
  }
  .warning {
    --tone: var(--warning);
    background: var(--warning-soft);
  }
  .bad {
    --tone: var(--bad);
    background: var(--bad-soft);
  }
  .notice > :global(svg) {
    margin-top: 1px;
    color: var(--tone);
  }
  .text {
    overflow-wrap: anywhere;
  }
  .actions {
    align-self: flex-start;
    margin: -5px -6px -5px 0;
  }
</style>
