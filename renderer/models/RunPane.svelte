<!-- One run, whatever state it is in. -->
<script lang="ts">
  import CirclePause from '@lucide/svelte/icons/circle-pause';
  import type { JobState } from '#electron/service/jobs.ts';
  import type { RunOverview } from '#electron/service/use-cases/overview.ts';
  import { runCommand } from '#renderer/app/commands.svelte.ts';
  import { undoable } from '#renderer/app/undo.ts';
  import Button from '#renderer/ui/Button.svelte';
  import Notice from '#renderer/ui/Notice.svelte';
  import State from '#renderer/ui/State.svelte';
  import { attempt } from '#renderer/ui/toasts.svelte.ts';
  import { resumeRun, specOfRun } from './actions.ts';
  import type { Analyses } from './analyses.ts';
  import type { Draft } from './draft.svelte.ts';
  import RunProgress from './RunProgress.svelte';
  import RunResults from './RunResults.svelte';
  import { isUnderWay } from './runs.ts';

  interface Props {
    run: RunOverview;
    job: JobState | undefined;
    draft: Draft;
    analyses: Analyses;
    /** False for an earlier run that the user has gone back to. */
    newest: boolean;
  }

  let { run, job, draft, analyses, newest }: Props = $props();
  const id = $derived(run.id);

  async function restoreSettings(): Promise<void> {
    const before = draft.spec;
    draft.edit({ spec: await specOfRun(id, before) });
    undoable(`The form now has the settings of run ${id}.`, () => draft.edit({ spec: before }));
  }
</script>

{#snippet resume(label: string)}
  <Button variant="primary" onclick={() => attempt(() => resumeRun(id))}>{label}</Button>
{/snippet}

{#if run.outOfDate}
  <div class="banner">
    <Notice tone="warning">
      <strong>{newest ? 'Out of date.' : 'An earlier run.'}</strong>
      The {run.outOfDate === 'data' ? 'data' : 'settings'} have changed since.
      {#snippet actions()}
        {#if run.outOfDate === 'spec'}<Button onclick={() => attempt(restoreSettings)}>
            Restore its settings
          </Button>{/if}
        {#if newest}<Button onclick={() => runCommand('run')}>Run again</Button>{/if}
      {/snippet}
    </Notice>
  </div>
{/if}
{#if run.hasResults}
  {#if run.status === 'stopped' || run.status === 'failed'}
    <div class="banner">
      <Notice tone={run.failure ? 'bad' : undefined}>
        {run.failure ?? 'This run was stopped before its last analysis.'}
        {#snippet actions()}{@render resume('Resume')}{/snippet}
      </Notice>
    </div>
  {/if}
  {#key id}<RunResults {run} {job} {analyses} model={draft.model} />{/key}
{:else if isUnderWay(run)}
  <RunProgress {job} />
{:else if run.status === 'failed'}
  <State kind="error" title="The run failed" text={run.failure ?? undefined}>
    {@render resume('Try again')}
  </State>
{:else}
  <State
    icon={CirclePause}
    title="Stopped"
    text="What was drawn so far is saved. Resuming gives exactly the draws of an unbroken run."
  >
    {@render resume('Resume')}
  </State>
{/if}

<style>
  .banner {
    --radius: 0;
  }
  .banner > :global(div) {
    padding-inline: var(--space-5) 18px;
  }
  .banner :global(button) {
    --radius: 6px;
  }
  strong {
    font-weight: 600;
  }
</style>
