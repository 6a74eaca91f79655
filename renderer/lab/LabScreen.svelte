<script lang="ts">
  import type { ScreenProps } from '#renderer/app/section.ts';
  import { app } from '#renderer/app/state.svelte.ts';
  import State from '#renderer/ui/State.svelte';
  import ChooseGenerator from './ChooseGenerator.svelte';
  import SimulationScreen from './SimulationScreen.svelte';

  let { item, project }: ScreenProps = $props();
  const simulation = $derived(project.simulations.find(({ id }) => id === item));
</script>

{#if !app.families}
  <State kind="busy" title="Starting…" />
{:else if simulation}
  <SimulationScreen {simulation} {project} />
{:else}
  <ChooseGenerator families={app.families} {project} />
{/if}
