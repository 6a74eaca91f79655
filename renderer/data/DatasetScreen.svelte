<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import type { DataPage } from '#core/data/pages/index.ts';
  import Screen from '#renderer/app/Screen.svelte';
  import type { Dataset } from '#renderer/app/section.ts';
  import { startModelOn } from '#renderer/models/actions.ts';
  import LivePage from '#renderer/results/LivePage.svelte';
  import type { PageSource } from '#renderer/results/source.ts';
  import { api, byId, call, succeeded } from '#renderer/service.ts';
  import Button from '#renderer/ui/Button.svelte';
  import { download } from '#renderer/ui/download.ts';
  import Notice from '#renderer/ui/Notice.svelte';
  import { resource } from '#renderer/ui/resource.svelte.ts';
  import TabbedPane from '#renderer/ui/TabbedPane.svelte';
  import { attempt } from '#renderer/ui/toasts.svelte.ts';
  import { replaceDataset, reviseDataset } from './open-files.ts';
  import RerunNotices from './RerunNotices.svelte';
  import Versions from './Versions.svelte';
  import { inWindowWords } from './wording.ts';

  let { dataset }: { dataset: Dataset } = $props();

  const titles: Record<DataPage | 'versions', string> = {
    plots: 'Plots',
    table: 'Table',
    summary: 'Summary',
    distributions: 'Distributions',
    autocorrelations: 'Autocorrelations',
    missing: 'Missing values',
    versions: 'Versions',
  };
  const tabs = Object.entries(titles).map(([id, title]) => ({ id, title }));
  let tab = $state(tabs[0]);

  // Apart from `dataset`, which is a new object after any change to the project.
  const id = $derived(dataset.id);
  const version = $derived(dataset.version);
  /** Reads `version`, so that whatever calls it asks again when there is a new one. */
  function current(): ReturnType<typeof byId> {
    void version;
    return byId(id);
  }

  const outline = resource(() => call(api.datasets[':id'].outline.$get(current())));
  const source: PageSource = {
    load: (page, choices) => call(api.datasets[':id'].page.$post({ ...current(), json: { page, choices } })),
  };

  async function saveCsv(): Promise<void> {
    const answer = await succeeded(api.datasets[':id'].export.$post(byId(id)));
    download(`${dataset.name}.csv`, await answer.blob());
  }
</script>

<Screen title={dataset.name} subtitle={dataset.description} bare>
  {#snippet actions()}
    <Button icon={Download} label="Save as tidy CSV" onclick={() => attempt(saveCsv)} />
    <Button
      title="Transform, aggregate, join or select series"
      onclick={() => attempt(() => reviseDataset(dataset))}
    >
      Prepare…
    </Button>
    <Button
      title="Replace with a newer download, and rerun"
      onclick={() => attempt(() => replaceDataset(dataset))}
    >
      New data…
    </Button>
    <Button variant="primary" onclick={() => startModelOn(id)}>New model</Button>
  {/snippet}
  <TabbedPane
    label="Data"
    {tabs}
    shown={tab}
    onselect={(next) => (tab = tabs.find((one) => one.id === next) ?? tab)}
  >
    <RerunNotices {dataset} />
    {#if tab.id === 'versions'}
      <Versions {dataset} />
    {:else}
      <LivePage {source} page={tab.id} />
    {/if}
    {#if ['plots', 'missing'].includes(tab.id) && outline.value?.warnings.length}
      <Notice tone="warning">
        {#each outline.value.warnings as warning (warning)}<p>{inWindowWords(warning)}</p>{/each}
      </Notice>
    {/if}
  </TabbedPane>
</Screen>
