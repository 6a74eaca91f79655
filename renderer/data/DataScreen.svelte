<script lang="ts">
  import Screen from '#renderer/app/Screen.svelte';
  import type { ScreenProps } from '#renderer/app/section.ts';
  import Examples from '#renderer/models/Examples.svelte';
  import DatasetScreen from './DatasetScreen.svelte';
  import DrawsScreen from './DrawsScreen.svelte';
  import DropZone from './DropZone.svelte';

  let { item, project }: ScreenProps = $props();
  const dataset = $derived(project.datasets.find(({ id }) => id === item));
</script>

{#if dataset?.kind === 'draws'}
  <DrawsScreen {dataset} />
{:else if dataset}
  <DatasetScreen {dataset} />
{:else}
  <Screen title="Add data">
    <DropZone />
    <Examples />
  </Screen>
{/if}
