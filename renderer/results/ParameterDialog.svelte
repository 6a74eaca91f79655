<script lang="ts">
  import Dialog from '#renderer/ui/Dialog.svelte';
  import type { Closable } from '#renderer/ui/dialogs.svelte.ts';
  import LivePage from './LivePage.svelte';
  import type { PageSource } from './source.ts';

  let { source, name, close }: Closable & { source: PageSource; name: string } = $props();
  let shown = $derived(name);
</script>

<Dialog title="Plots of {shown}" size="large" onclose={() => close()}>
  <LivePage
    {source}
    page="parameter"
    initial={{ name }}
    onchoices={(choices) => (shown = String(choices.name ?? name))}
  />
</Dialog>
