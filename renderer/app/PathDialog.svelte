<!-- Asks for a project's path, where the host has no file dialog. -->
<script lang="ts">
  import Button from '#renderer/ui/Button.svelte';
  import Dialog from '#renderer/ui/Dialog.svelte';
  import type { Closable } from '#renderer/ui/dialogs.svelte.ts';
  import Notice from '#renderer/ui/Notice.svelte';
  import { messageOf } from '#renderer/ui/toasts.svelte.ts';
  import { app } from './state.svelte.ts';

  interface Props extends Closable {
    title: string;
    action: string;
    initial: string;
    use: (path: string) => Promise<void>;
  }

  let { title, action, initial, use, close }: Props = $props();
  let path = $derived(initial);
  let failure = $state<string>();

  async function submit(): Promise<void> {
    // Windows puts quotes round a copied path.
    const typed = path.trim().replace(/^"(.*)"$/, '$1');
    try {
      await use(/\.\w+$/.test(typed) ? typed : `${typed}.lagwise`);
      close();
    } catch (error) {
      failure = messageOf(error);
    }
  }
</script>

<Dialog {title} onclose={() => close()} onsubmit={submit}>
  <div class="stack">
    <label class="stack">
      <span class="muted">Name, or full path</span>
      <input bind:value={path} spellcheck="false" onfocus={(event) => event.currentTarget.select()} />
    </label>
    <p class="muted small">A name alone means a project in {app.overview?.projectsFolder}.</p>
    {#if failure}<Notice tone="bad">{failure}</Notice>{/if}
  </div>
  {#snippet footer()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button variant="primary" type="submit" disabled={!path.trim()}>{action}</Button>
  {/snippet}
</Dialog>
