<script lang="ts">
  import type { ScreenProps } from '#renderer/app/section.ts';
  import { app } from '#renderer/app/state.svelte.ts';
  import State from '#renderer/ui/State.svelte';
  import ChooseModel from './ChooseModel.svelte';
  import ModelScreen from './ModelScreen.svelte';

  let { item, project }: ScreenProps = $props();
  const model = $derived(project.models.find(({ id }) => id === item));
</script>

{#if !app.families}
  <State kind="busy" title="Starting…" />
{:else if model}
  <ModelScreen {model} {project} />
{:else}
  <ChooseModel families={app.families} {project} />
{/if}
