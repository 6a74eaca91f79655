<script lang="ts">
  import type { ProjectOverview, RunOverview } from '#electron/service/use-cases/overview.ts';
  import StatusIcon from '#renderer/app/StatusIcon.svelte';
  import { outcomeOf, runsOf } from '#renderer/models/runs.ts';
  import { choose, isChosen } from './selection.ts';

  let { project, runs }: { project: ProjectOverview; runs: RunOverview[] } = $props();
</script>

<div class="stack" role="group" aria-label="Runs to compare">
  <span class="eyebrow">Runs to compare</span>
  {#each runs as run (run.id)}
    <label class="row" title={run.name}>
      <input
        type="checkbox"
        checked={isChosen(project, run)}
        onchange={(event) => choose(project, [run.id], event.currentTarget.checked)}
      />
      <span class="grow clip">{run.name}</span>
      {#if runsOf(project, run.model).length > 1}<span class="muted">run {run.id}</span>{/if}
      <StatusIcon status={outcomeOf(run)} />
    </label>
  {/each}
</div>
