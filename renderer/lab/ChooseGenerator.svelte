<script lang="ts">
  import type { FamilyEntry } from '#electron/service/tasks/catalogue.ts';
  import type { ProjectOverview } from '#electron/service/use-cases/overview.ts';
  import Screen from '#renderer/app/Screen.svelte';
  import { currentRun, runsOf } from '#renderer/models/runs.ts';
  import { attempt } from '#renderer/ui/toasts.svelte.ts';
  import { addSimulation, canSimulateFrom, simulateFromRun } from './actions.ts';

  let { families, project }: { families: FamilyEntry[]; project: ProjectOverview } = $props();
  const table = $derived(project.datasets.findLast(({ kind }) => kind === 'table'));
  const fitted = $derived(
    project.models.flatMap(({ id, dataset }) => {
      const run = currentRun(runsOf(project, id));
      const data = project.datasets.find((candidate) => candidate.id === dataset);
      return run && canSimulateFrom(run) ? [{ run, data }] : [];
    }),
  );
</script>

{#snippet generators(needsData: boolean)}
  <div class="cards">
    {#each families as { name, title, generator } (name)}
      {#if generator?.needsData === needsData}
        {@const dataset = needsData && table ? table.id : null}
        <button
          class="card"
          onclick={() =>
            attempt(() =>
              addSimulation({ name: title, dataset, spec: { model: name, ...generator.starter } }),
            )}
        >
          <strong>{generator.makes}</strong>
          <span class="muted">{title}</span>
        </button>
      {/if}
    {/each}
  </div>
{/snippet}

<Screen title="New simulation">
  <section class="stack" aria-label="From parameters">
    <h2>Make data from parameters that you choose</h2>
    {@render generators(false)}
  </section>
  {#if fitted.length > 0}
    <section class="stack" aria-label="From a fitted model">
      <h2>Start from a model that you have fitted</h2>
      <div class="cards">
        {#each fitted as { run, data } (run.id)}
          <button class="card" onclick={() => attempt(() => simulateFromRun(run.id))}>
            <strong>{run.name}</strong>
            <span class="muted">Fitted to {data?.name}</span>
          </button>
        {/each}
      </div>
    </section>
  {/if}
  <section class="stack" aria-label="From data">
    <h2>Fit a model to your data, and carry them on</h2>
    {#if table}
      {@render generators(true)}
    {:else}
      <p class="muted">These need data. Open a data file first.</p>
    {/if}
  </section>
</Screen>

<style>
  section {
    gap: var(--space-3);
  }
</style>
