<!-- Floats under the element before it, or over it where there is more room. Its content exists only while it is open. -->
<script lang="ts">
  import { tick, type Snippet } from 'svelte';

  interface Props {
    /** Buttons open it through `popovertarget`. */
    id: string;
    open?: boolean;
    children: Snippet<[close: () => void]>;
  }

  let { id, open = $bindable(false), children }: Props = $props();
  let element: HTMLElement;
  const MARGIN = 8;

  async function toggled(event: ToggleEvent): Promise<void> {
    open = event.newState === 'open';
    if (!open) return;
    await tick();
    // Sizes are known once the popover shows, which is before the next frame.
    requestAnimationFrame(() => {
      if (!open) return;
      place();
      element.querySelector<HTMLElement>('input, button:enabled')?.focus();
    });
  }

  function place(): void {
    const anchor = element.previousElementSibling?.getBoundingClientRect();
    if (!anchor) return;
    const { style } = element;
    const below = innerHeight - anchor.bottom;
    const downwards = below > Math.min(anchor.top, element.scrollHeight + 2 * MARGIN);
    style.minWidth = `${Math.max(200, anchor.width)}px`;
    style.maxHeight = `${(downwards ? below : anchor.top) - 2 * MARGIN}px`;
    style.top = downwards ? `${anchor.bottom + 4}px` : 'auto';
    style.bottom = downwards ? 'auto' : `${innerHeight - anchor.top + 4}px`;
    const fits = anchor.left + element.offsetWidth + MARGIN < innerWidth;
    style.left = `${fits ? anchor.left : Math.max(MARGIN, anchor.right - element.offsetWidth)}px`;
  }

  // The anchor may grow meanwhile, as a list of chosen names does.
  $effect(() => {
    const anchor = element.previousElementSibling;
    if (!open || !anchor) return undefined;
    const observer = new ResizeObserver(place);
    observer.observe(anchor);
    return () => observer.disconnect();
  });

  /** Closing hands the focus back to the opener; a dialog opened next then returns it there. */
  function close(): void {
    element.hidePopover();
  }
</script>

<div {id} popover="auto" bind:this={element} onbeforetoggle={toggled}>
  {#if open}{@render children(close)}{/if}
</div>

<style>
  div {
    inset: auto;
    width: max-content;
    max-width: 440px;
    margin: 0;
    padding: var(--space-1);
    border: 0;
    border-radius: var(--radius-large);
    background: var(--raised);
    box-shadow: var(--shadow);
    color: var(--text);
    font-weight: 400;
  }
</style>
