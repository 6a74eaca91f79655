<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import type { ComponentProps } from 'svelte';
  import Button from './Button.svelte';
  import { moveFocus } from './keys.ts';
  import type { MenuItem } from './menu.ts';
  import Popover from './Popover.svelte';
  import { attempt } from './toasts.svelte.ts';

  type Props = ComponentProps<typeof Button> & { items: MenuItem[] };

  let { items, children, icon = children ? undefined : Ellipsis, ...button }: Props = $props();
  const id = $props.id();
  let open = $state(false);
</script>

<Button {...button} {icon} {children} popovertarget={id} aria-haspopup="menu" aria-expanded={open} />
<Popover {id} bind:open>
  {#snippet children(close)}
    <div
      role="menu"
      tabindex="-1"
      onkeydown={(event) => (event.key === 'Tab' ? close() : moveFocus(event, 'button:enabled', 'down'))}
    >
      {#each items as item, i (i)}
        {#if item === 'separator'}
          <hr />
        {:else}
          <button
            class="row"
            role="menuitem"
            disabled={item.disabled}
            onclick={() => {
              const { run } = item;
              close();
              void attempt(run);
            }}
          >
            {#if item.icon}<item.icon size={15} class="muted" />{/if}
            <span class="grow">
              {item.label}{#if item.detail}<span class="detail muted small">{item.detail}</span>{/if}
            </span>
            {#if item.hint}<kbd>{item.hint}</kbd>{/if}
          </button>
        {/if}
      {/each}
    </div>
  {/snippet}
</Popover>

<style>
  button {
    width: 100%;
    min-height: var(--control);
    padding: var(--space-1) var(--space-2);
    border-radius: var(--radius);
  }
  button:enabled:hover,
  button:focus-visible {
    background: var(--accent-soft);
    outline: 0;
  }
  button:disabled {
    opacity: 0.45;
    cursor: default;
  }
  .detail {
    display: block;
  }
  kbd {
    margin-left: var(--space-4);
  }
  hr {
    margin: var(--space-1) 0;
    border: 0;
    border-top: 1px solid var(--line);
  }
</style>
