<!-- The models that still rest on older data, and how their rerun is going. -->
<script lang="ts">
  import { counted, listNames } from '#core/diagnostics/wording.ts';
  import type { Rerun } from '#electron/service/use-cases/versions.ts';
  import type { Dataset } from '#renderer/app/section.ts';
  import { app } from '#renderer/app/state.svelte.ts';
  import Button from '#renderer/ui/Button.svelte';
  import Notice from '#renderer/ui/Notice.svelte';
  import { attempt } from '#renderer/ui/toasts.svelte.ts';
  import { fittedModels, lastRerun, rerunModels } from './rerun.svelte.ts';

  let { dataset }: { dataset: Dataset } = $props();
  let starting = $state(false);
  const stale = $derived(fittedModels(dataset).filter(({ fittedOn }) => fittedOn !== dataset.version));
  const reruns = $derived(lastRerun(dataset));
  const runs = $derived(app.project?.runs.filter(({ id }) => reruns.some(({ run }) => run === id)) ?? []);
  const done = $derived(runs.filter(({ status }) => status === 'done').length);
  const busy = $derived(runs.some(({ status }) => status === 'queued' || status === 'running'));

  function problemOf({ model, run, refusal, endsIn }: Rerun): string | undefined {
    if (refusal) return stale.some(({ id }) => id === model) ? `was not run: ${refusal}` : undefined;
    const { failure, status } = runs.find(({ id }) => id === run) ?? {};
    if (status === 'failed') return `failed: ${failure}`;
    return endsIn && `is set to end its sample in ${endsIn}, so it does not learn from later periods.`;
  }

  async function rerun(): Promise<void> {
    starting = true;
    await attempt(() => rerunModels(dataset, false));
    starting = false;
  }
</script>

{#if runs.length > 0}
  <Notice tone={done === runs.length ? 'good' : undefined}>
    {#if done === runs.length}
      {counted(done, 'model')} ran again on these data. Reports show the new results, except where they are pinned
      to an earlier run.
    {:else}
      {busy ? 'Running the models again' : 'Not every model has finished'}: {done} of {runs.length} done.
    {/if}
  </Notice>
{/if}
{#each reruns as one (one.model)}
  {@const problem = problemOf(one)}
  {#if problem}
    <Notice tone="warning">
      “{one.name}” {problem}
      {#snippet actions()}<Button onclick={() => app.go('models', one.model)}>Open</Button>{/snippet}
    </Notice>
  {/if}
{/each}
{#if stale.length > 0}
  <Notice>
    Fitted on an earlier version of these data: {listNames(stale.map(({ name }) => name))}.
    {#snippet actions()}<Button disabled={starting} onclick={rerun}>
        Rerun {counted(stale.length, 'model')}
      </Button>{/snippet}
  </Notice>
{/if}
