<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import type { Icon } from './icon.ts';

  interface Props extends HTMLButtonAttributes {
    variant?: 'primary' | 'plain' | 'quiet';
    icon?: Icon;
    /** Names a button that shows only its icon. */
    label?: string;
    children?: Snippet;
  }

  let { icon: Glyph, label, children, variant = children ? 'plain' : 'quiet', ...rest }: Props = $props();
</script>

<button type="button" class={[variant, { square: !children }]} aria-label={label} title={label} {...rest}>
  {#if Glyph}<Glyph size={15} />{/if}
  {@render children?.()}
</button>

<style>
  button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    height: var(--control);
    padding: 0 10px;
    border: 1px solid transparent;
    border-radius: var(--radius);
    font-weight: 500;
    white-space: nowrap;
  }
  .square {
    width: var(--control);
    padding: 0;
  }
  .primary {
    padding: 0 var(--space-4);
    background: var(--accent);
    color: var(--on-accent);
    outline-offset: 2px;
  }
  .primary:enabled:hover {
    filter: brightness(1.1);
  }
  .plain {
    border-color: var(--line-strong);
    background: var(--surface);
    color: var(--text);
  }
  .plain:enabled:hover {
    border-color: var(--muted);
  }
  .quiet {
    color: var(--muted);
  }
  .quiet:enabled:hover {
    background: var(--hover);
    color: var(--text);
  }
  .quiet[aria-pressed='true'] {
    background: var(--accent-soft);
    color: var(--accent);
  }
  button:disabled {
    opacity: 0.45;
    cursor: default;
  }
</style>
