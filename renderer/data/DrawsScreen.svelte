<!-- The diagnostics of another sampler's draws. -->
<script lang="ts">
  import Screen from '#renderer/app/Screen.svelte';
  import type { Dataset } from '#renderer/app/section.ts';
  import LivePage from '#renderer/results/LivePage.svelte';
  import { showParameter, type PageSource } from '#renderer/results/source.ts';
  import { api, byId, call } from '#renderer/service.ts';

  let { dataset }: { dataset: Dataset } = $props();
  const source: PageSource = {
    load: (page, choices) =>
      call(api.draws[':id'].page.$post({ ...byId(dataset.id), json: { page, choices } })),
  };
</script>

<Screen title={dataset.name} subtitle={dataset.description}>
  <LivePage
    {source}
    page="diagnostics"
    onlink={(link) => 'parameter' in link && showParameter(source, link.parameter)}
  />
</Screen>
