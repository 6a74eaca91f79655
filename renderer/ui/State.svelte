<!-- Fills a pane that has nothing to show: it is empty, busy or has failed. -->
<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import type { Snippet } from 'svelte';
  import type { Icon } from './icon.ts';
  import Spinner from './Spinner.svelte';

  interface Props {
    kind?: 'empty' | 'busy' | 'error';
    title: string;
    text?: string;
    icon?: Icon;
    /** Buttons that lead on. */
    children?: Snippet;
  }

  let { kind = 'empty', title, text, icon, children }: Props = $props();
  const Glyph = $derived(kind === 'error' ? CircleAlert : icon);
</script>

<div class={['state', kind]} role={kind === 'error' ? 'alert' : 'status'}>
  {#if kind === 'busy'}
    <Spinner size={22} />
  {:else if Glyph}
    <span class="glyph"><Glyph size={22} strokeWidth={1.75} /></span>
  {/if}
  <h2>{title}</h2>
  {#if text}<p class="muted">{text}</p>{/if}
  {#if children}<div class="row">{@render children()}</div>{/if}
</div>

<style>
  .state {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: var(--space-2);
    height: 100%;
    padding: var(--space-6);
    text-align: center;
  }
  .glyph {
    display: grid;
    width: 48px;
    height: 48px;
    margin-bottom: var(--space-1);
    place-items: center;
    border-radius: 50%;
    background: var(--accent-soft);
    color: var(--accent);
  }
  .error .glyph {
    background: var(--bad-soft);
    color: var(--bad);
  }
  p {
    max-width: 420px;
    overflow-wrap: anywhere;
  }
  .row {
    margin-top: var(--space-2);
  }
  /* A short wait shows nothing, rather than a flicker. */
  .busy {
    animation: appear 0.3s step-end;
  }
  .busy h2 {
    color: var(--muted);
    font-size: var(--text-normal);
    font-weight: 400;
  }
  @keyframes appear {
    from {
      opacity: 0;
    }
  }
</style>
