<!-- A modal dialog, open for as long as it is mounted. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';

  interface Props {
    title: string;
    onclose: () => void;
    /** Called by Enter in a field, and by a footer button of type "submit". */
    onsubmit?: () => void;
    size?: 'small' | 'medium' | 'large';
    children: Snippet;
    footer?: Snippet;
  }

  let { title, onclose, onsubmit, size = 'small', children, footer }: Props = $props();
  const id = $props.id();

  function show(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement;
    dialog.showModal();
    dialog
      .querySelector<HTMLElement>('.body :is(input, textarea, select, button)')
      ?.focus({ preventScroll: true });
    return () => queueMicrotask(() => opener instanceof HTMLElement && opener.focus());
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onsubmit?.();
  }
</script>

<dialog class={size} aria-labelledby={id} {onclose} {@attach show}>
  <form onsubmit={submit} novalidate>
    <header class="row">
      <h2 {id} class="grow clip">{title}</h2>
      <Button icon={X} label="Close" onclick={onclose} />
    </header>
    <div class="body">{@render children()}</div>
    {#if footer}<footer class="row">{@render footer()}</footer>{/if}
  </form>
</dialog>

<style>
  dialog {
    width: 440px;
    max-width: calc(100vw - var(--space-6));
    max-height: none;
    padding: 0;
    border: 0;
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow);
    color: var(--text);
    font-size: var(--text-normal);
  }
  .medium {
    width: 680px;
  }
  .large {
    width: 1120px;
  }
  dialog::backdrop {
    background: #0a0e1466;
  }
  form {
    display: flex;
    flex-direction: column;
    max-height: calc(100vh - var(--space-6));
  }
  .large form {
    height: min(860px, 100vh - var(--space-6));
  }
  header {
    padding: var(--space-3) var(--space-3) var(--space-2) var(--space-5);
  }
  .body {
    flex: 1;
    min-height: 0;
    padding: var(--space-1) var(--space-5) var(--space-5);
    overflow: auto;
  }
  footer {
    justify-content: flex-end;
    padding: var(--space-3) var(--space-5);
    border-top: 1px solid var(--line);
  }
</style>
