<script lang="ts">
  import FileText from '@lucide/svelte/icons/file-text';
  import { followedRun } from '#core/report/items.ts';
  import Screen from '#renderer/app/Screen.svelte';
  import type { ScreenProps } from '#renderer/app/section.ts';
  import { app } from '#renderer/app/state.svelte.ts';
  import Button from '#renderer/ui/Button.svelte';
  import State from '#renderer/ui/State.svelte';
  import { attempt } from '#renderer/ui/toasts.svelte.ts';
  import { createReport, openDefaultReport } from './actions.svelte.ts';
  import ReportScreen from './ReportScreen.svelte';

  let { item, project }: ScreenProps = $props();
  const report = $derived(project.reports.find(({ id }) => id === item));
  const runs = $derived(project.models.flatMap(({ id }) => followedRun(project.runs, id) ?? []));

  const startEmpty = (): Promise<void> =>
    attempt(async () => app.go('reports', (await createReport('Report', [])).id));
</script>

{#if report}
  <ReportScreen {report} {project} />
{:else}
  <Screen title="New report">
    {#if runs.length === 0}
      <State
        icon={FileText}
        title="No results to report yet"
        text="Run a model first. Its report is then one click away."
      >
        <Button onclick={startEmpty}>Start an empty report</Button>
      </State>
    {:else}
      <p class="muted">
        A report follows its models: run them again on new data, and it shows the new results.
      </p>
      <div class="cards">
        {#each runs as run (run.id)}
          <button class="card" onclick={() => attempt(() => openDefaultReport(run.id))}>
            <strong>Report on {run.name}</strong>
            <span class="muted">Verdict, data, results and methods.</span>
          </button>
        {/each}
        <button class="card" onclick={startEmpty}>
          <strong>Empty report</strong>
          <span class="muted">Add charts and tables from any page of results.</span>
        </button>
      </div>
    {/if}
  </Screen>
{/if}
