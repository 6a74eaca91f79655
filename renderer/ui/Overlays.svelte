<!-- The open dialogs, and the toasts above them. -->
<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import X from '@lucide/svelte/icons/x';
  import Button from './Button.svelte';
  import { openDialogs } from './dialogs.svelte.ts';
  import Spinner from './Spinner.svelte';
  import { attempt, dismiss, toasts, type Toast } from './toasts.svelte.ts';

  /** A modal dialog makes all else inert, so toasts live inside the top one while there is one. */
  function keepOnTop(element: HTMLElement): void {
    const top = openDialogs().length > 0 ? [...document.querySelectorAll('dialog')].at(-1) : undefined;
    (top ?? document.body).append(element);
  }

  function act(toast: Toast): void {
    dismiss(toast);
    void attempt(() => toast.action?.run());
  }
</script>

{#each openDialogs() as dialog (dialog)}
  <dialog.component {...dialog.props} />
{/each}

<div class="toasts stack" aria-live="polite" {@attach keepOnTop}>
  {#each toasts() as toast (toast)}
    <div class={['toast row', { failed: toast.failed }]} role={toast.failed ? 'alert' : 'status'}>
      {#if toast.failed}<CircleAlert size={16} />{:else if toast.busy}<Spinner />{/if}
      <span class="grow">{toast.text}</span>
      {#if toast.action}<Button onclick={() => act(toast)}>{toast.action.label}</Button>{/if}
      <Button icon={X} label="Dismiss" onclick={() => dismiss(toast)} />
    </div>
  {/each}
</div>

<style>
  .toasts {
    position: fixed;
    right: var(--space-4);
    bottom: 48px;
    z-index: 10;
    align-items: flex-end;
  }
  .toast {
    max-width: 520px;
    padding: 6px 6px 6px var(--space-4);
    border-radius: var(--radius-large);
    background: var(--raised);
    box-shadow: var(--shadow);
    overflow-wrap: anywhere;
  }
  .failed > :global(svg) {
    color: var(--bad);
  }
</style>
