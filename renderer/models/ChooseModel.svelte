<script lang="ts">
  import Screen from '#renderer/app/Screen.svelte';
  import type { FamilyEntry } from '#electron/service/tasks/catalogue.ts';
  import type { ProjectOverview } from '#electron/service/use-cases/overview.ts';
  import DropZone from '#renderer/data/DropZone.svelte';
  import { attempt } from '#renderer/ui/toasts.svelte.ts';
  import { addModel, takePreferredData } from './actions.ts';
  import Examples from './Examples.svelte';

  let { families, project }: { families: FamilyEntry[]; project: ProjectOverview } = $props();
  const tables = $derived(project.datasets.filter(({ kind }) => kind === 'table'));
  let chosen = $state(takePreferredData());
  const dataset = $derived(tables.find(({ id }) => id === chosen) ?? tables.at(-1));
</script>

<Screen title="New model">
  {#if dataset}
    <section class="stack questions" aria-label="Kinds of model">
      <div class="row">
        <h2>What do you want to know about</h2>
        <select
          aria-label="Data"
          value={dataset.id}
          onchange={(event) => (chosen = Number(event.currentTarget.value))}
        >
          {#each tables as { id, name } (id)}<option value={id}>{name}</option>{/each}
        </select>
        <span class="grow clip muted">{dataset.description}</span>
      </div>
      <div class="cards">
        {#each families as { name, title, question, model } (name)}
          {#if model}
            <button
              class="card"
              onclick={() =>
                attempt(() =>
                  addModel({ name: title, dataset: dataset.id, spec: { model: name, ...model.starter } }),
                )}
            >
              <strong>{question}</strong>
              <span class="muted">{title}</span>
            </button>
          {/if}
        {/each}
      </div>
    </section>
  {:else}
    <DropZone />
  {/if}
  <Examples />
</Screen>

<style>
  .questions {
    gap: var(--space-3);
  }
  select {
    max-width: 260px;
    font-weight: 600;
  }
</style>
