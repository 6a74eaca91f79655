<script lang="ts">
  import Button from './Button.svelte';
  import Dialog from './Dialog.svelte';
  import type { Closable } from './dialogs.svelte.ts';

  interface Props extends Closable<string> {
    title: string;
    initial: string;
    action: string;
  }

  let { title, initial, action, close }: Props = $props();
  let name = $derived(initial);
</script>

<Dialog {title} onclose={() => close()} onsubmit={() => close(name.trim())}>
  <label class="stack">
    <span class="muted">Name</span>
    <input bind:value={name} maxlength="200" onfocus={(event) => event.currentTarget.select()} />
  </label>
  {#snippet footer()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button variant="primary" type="submit" disabled={!name.trim()}>{action}</Button>
  {/snippet}
</Dialog>
