<script lang="ts">
  import Scale from '@lucide/svelte/icons/scale';
  import Search from '@lucide/svelte/icons/search';
  import { finder } from '#core/compare/find/identity.ts';
  import Screen from '#renderer/app/Screen.svelte';
  import type { ScreenProps } from '#renderer/app/section.ts';
  import { addModel } from '#renderer/models/actions.ts';
  import { isUnderWay } from '#renderer/models/runs.ts';
  import Button from '#renderer/ui/Button.svelte';
  import State from '#renderer/ui/State.svelte';
  import { attempt } from '#renderer/ui/toasts.svelte.ts';
  import Comparison from './Comparison.svelte';
  import RunList from './RunList.svelte';
  import { comparableRuns, isChosen } from './selection.ts';

  let { project }: ScreenProps = $props();
  const runs = $derived(comparableRuns(project));
  const chosen = $derived(runs.filter((run) => isChosen(project, run)));
  const ready = $derived(chosen.filter(({ hasResults }) => hasResults));
  const table = $derived(project.datasets.findLast(({ kind }) => kind === 'table'));

  /** Starts from the data and series of the first run chosen. */
  function find(): Promise<number> {
    const like = project.models.find(({ id }) => id === chosen.at(0)?.model);
    const spec = {
      model: finder.name,
      series: like?.spec.series,
      transforms: like?.spec.transforms,
      ...finder.starter,
    };
    return addModel({ name: finder.title, dataset: like?.dataset ?? table?.id ?? null, spec });
  }
</script>

{#snippet list()}<RunList {project} {runs} />{/snippet}

<Screen title="Compare" form={runs.length > 0 ? list : undefined}>
  {#snippet actions()}
    <Button icon={Search} disabled={!table} onclick={() => attempt(find)}>{finder.title}</Button>
  {/snippet}
  {#if ready.length > 1}
    <Comparison {project} runs={ready} />
  {:else if chosen.some(isUnderWay)}
    <State kind="busy" title="Waiting for the runs to finish" />
  {:else}
    <State
      icon={Scale}
      title={runs.length > 1 ? 'Tick two finished runs or more' : 'Nothing to compare yet'}
      text="Runs of the same series are ranked here by their fit and their backtests. “{finder.title}” tries a set of models for you."
    />
  {/if}
</Screen>
