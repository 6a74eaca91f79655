<!-- A data set's versions, newest first, and what the chosen one changed. -->
<script lang="ts">
  import { counted, listNames } from '#core/diagnostics/wording.ts';
  import type { Dataset } from '#renderer/app/section.ts';
  import { app } from '#renderer/app/state.svelte.ts';
  import { moment } from '#renderer/app/wording.ts';
  import PageView from '#renderer/results/PageView.svelte';
  import { api, byId, call } from '#renderer/service.ts';
  import Button from '#renderer/ui/Button.svelte';
  import Loaded from '#renderer/ui/Loaded.svelte';
  import { resource } from '#renderer/ui/resource.svelte.ts';
  import { attempt } from '#renderer/ui/toasts.svelte.ts';

  let { dataset }: { dataset: Dataset } = $props();
  let chosen = $derived(dataset.version);
  const versions = resource(() => call(api.datasets[':id'].versions.$get(byId(dataset.id))));
  const changes = resource(() => call(api.datasets.versions[':id'].changes.$get(byId(chosen))));
  const runsOn = (id: number): number =>
    app.project?.runs.filter(({ version }) => version === id).length ?? 0;
</script>

<Loaded from={versions}>
  {#snippet children(list)}
    <ul class="stack" aria-label="Versions">
      {#each [...list.entries()].reverse() as [i, { id, files, reading, description, created }] (id)}
        <li class={['row', { chosen: id === chosen }]}>
          <button type="button" class="grow" aria-pressed={id === chosen} onclick={() => (chosen = id)}>
            <strong>Version {i + 1}</strong> · {description}
            <div class="muted small clip">
              {moment(created)} · {listNames([...new Set(files.map(({ name }) => name))])} · {counted(
                runsOn(id),
                'run',
              )}
            </div>
          </button>
          {#if id === dataset.version}
            <span class="muted">In use</span>
          {:else}
            <Button
              onclick={() =>
                attempt(() =>
                  app.change(api.imports.$post({ json: { files, reading, dataset: dataset.id } })),
                )}
            >
              Go back to this
            </Button>
          {/if}
        </li>
      {/each}
    </ul>
  {/snippet}
</Loaded>
<Loaded from={changes}>
  {#snippet children(views)}
    {#if views.length > 0}
      <PageView page={{ controls: [], views }} busy={changes.busy} />
    {:else}
      <p class="muted">
        This is the first version. When a newer download comes, “New data…” shows what has changed and reruns
        your models.
      </p>
    {/if}
  {/snippet}
</Loaded>

<style>
  li {
    padding: var(--space-2) var(--space-3);
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  .chosen {
    border-color: var(--accent);
  }
  strong {
    font-weight: 600;
  }
</style>
