<script lang="ts">
  import Screen from '#renderer/app/Screen.svelte';
  import type { Dataset } from '#renderer/app/section.ts';
  import { startModelOn } from '#renderer/models/actions.ts';
  import { api, byId, call } from '#renderer/service.ts';
  import Button from '#renderer/ui/Button.svelte';
  import DataTable from '#renderer/ui/DataTable.svelte';
  import Loaded from '#renderer/ui/Loaded.svelte';
  import Notice from '#renderer/ui/Notice.svelte';
  import { resource } from '#renderer/ui/resource.svelte.ts';

  let { dataset }: { dataset: Dataset } = $props();
  const outline = resource(() => call(api.datasets[':id'].outline.$get(byId(dataset.id))));
</script>

<Screen title={dataset.name} subtitle={dataset.description}>
  {#snippet actions()}
    <Button variant="primary" onclick={() => startModelOn(dataset.id)}>New model</Button>
  {/snippet}
  <Loaded from={outline}>
    {#snippet children({ series, warnings })}
      {#each warnings as warning, i (i)}<Notice tone="warning">{warning}</Notice>{/each}
      <div>
        <DataTable
          label="Series"
          columns={[{ title: 'Series' }]}
          rows={series.map((name) => ({ cells: [name] }))}
        />
      </div>
    {/snippet}
  </Loaded>
</Screen>
