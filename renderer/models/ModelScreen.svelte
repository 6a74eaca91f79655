<!-- A model: its form at the left, and the results of one of its runs. -->
<script lang="ts">
  import BookOpen from '@lucide/svelte/icons/book-open';
  import Braces from '@lucide/svelte/icons/braces';
  import ChartSpline from '@lucide/svelte/icons/chart-spline';
  import { untrack } from 'svelte';
  import type { JobState } from '#electron/service/jobs.ts';
  import type { ProjectOverview } from '#electron/service/use-cases/overview.ts';
  import type { CheckedSpec } from '#electron/service/tasks/runs.ts';
  import { commandItem, onCommand, runCommand, shortcutOf } from '#renderer/app/commands.svelte.ts';
  import { stopJob } from '#renderer/app/jobs.ts';
  import { flushEdits, hasUnsavedEdits } from '#renderer/app/saving.ts';
  import Screen from '#renderer/app/Screen.svelte';
  import { app } from '#renderer/app/state.svelte.ts';
  import { undoable } from '#renderer/app/undo.ts';
  import { formData } from '#renderer/form/data.svelte.ts';
  import { gridNames } from '#renderer/form/grids.svelte.ts';
  import SpecDialog from '#renderer/form/SpecDialog.svelte';
  import SpecForm from '#renderer/form/SpecForm.svelte';
  import { openManual } from '#renderer/manual/open.ts';
  import { api, byId, check, type Checked } from '#renderer/service.ts';
  import Button from '#renderer/ui/Button.svelte';
  import { openDialog } from '#renderer/ui/dialogs.svelte.ts';
  import { resource } from '#renderer/ui/resource.svelte.ts';
  import State from '#renderer/ui/State.svelte';
  import type { RawSpec } from '#core/models/family.ts';
  import { attempt } from '#renderer/ui/toasts.svelte.ts';
  import { familyOf } from './actions.ts';
  import { Analyses } from './analyses.ts';
  import AnalysisList from './AnalysisList.svelte';
  import { Draft, type StoredModel } from './draft.svelte.ts';
  import { runActions } from './extensions.ts';
  import ModelData from './ModelData.svelte';
  import ModelPreview from './ModelPreview.svelte';
  import { inheritedReading, readingIn, without } from './reading.ts';
  import { runTime } from './run-time.svelte.ts';
  import RunBar from './RunBar.svelte';
  import RunMenu from './RunMenu.svelte';
  import RunPane from './RunPane.svelte';
  import { currentRun, isUnderWay, runsOf } from './runs.ts';

  let { model, project }: { model: StoredModel; project: ProjectOverview } = $props();
  let screen: Screen;

  const draft = new Draft(() => model);
  const data = formData(() => draft.model.dataset);
  const grids = gridNames(() => draft.spec);
  const family = $derived(familyOf(draft.spec));
  const fields = $derived(family?.model?.form ?? []);
  const dataset = $derived(project.datasets.find(({ id }) => id === draft.model.dataset));

  const checkSpec = (spec: RawSpec): Promise<Checked<CheckedSpec>> =>
    check(api.models.check.$post({ json: { dataset: draft.model.dataset, spec } }));
  // As text, so that only a real change asks again.
  const asked = $derived(JSON.stringify([draft.spec, dataset?.version]));
  const checked = resource(() => (asked ? untrack(() => checkSpec(draft.spec)) : undefined));
  const refusal = $derived(
    checked.value?.refusal ?? (checked.error ? { message: checked.error } : undefined),
  );
  /** A field that the user has yet to fill in is no mistake, until they try to run without it. */
  const awaited = $derived(
    fields.find(({ key, required }) => required && key === refusal?.field && draft.spec[key] === undefined),
  );
  let insisted = $state(false);

  const runs = $derived(runsOf(project, model.id));
  let picked = $state<number>();
  const current = $derived(currentRun(runs));
  const run = $derived(runs.find(({ id }) => id === picked) ?? current);
  const jobOf = (id?: number): JobState | undefined =>
    app.jobs.find((job) => id !== undefined && job.run === id);
  const analyses = new Analyses(draft, () => data.current);
  let starting = $state(false);
  const unrun = $derived((current?.outOfDate ?? true) && !starting && app.jobs.length === 0);
  const expected = runTime(() =>
    unrun && checked.value?.accepted
      ? untrack(() => ({ dataset: draft.model.dataset, spec: draft.spec }))
      : undefined,
  );

  async function start(): Promise<void> {
    if (starting || (current && isUnderWay(current) && !current.outOfDate && !hasUnsavedEdits())) return;
    starting = true;
    try {
      await flushEdits();
      const answer = await check(api.models[':id'].run.$post(byId(model.id)));
      await app.refresh();
      picked = undefined;
      insisted = answer.refusal !== undefined;
      if (insisted) await screen.showRefusal();
    } finally {
      starting = false;
    }
  }

  async function editSpec(): Promise<void> {
    const before = draft.spec;
    const resolved = checked.value?.accepted?.spec;
    // A copied spec must give the same results on the command line, so it says how its data are read.
    const reading = inheritedReading(resolved ?? {}, before);
    const spec = await openDialog(SpecDialog, {
      spec: { ...before, ...readingIn(reading) },
      resolved,
      check: checkSpec,
    });
    if (!spec) return;
    draft.edit({ spec: { model: before.model, ...without(spec, reading) } });
    undoable('Replaced the spec.', () => draft.edit({ spec: before }));
  }

  onCommand('run', start);
  onCommand('stop', () => {
    const job = jobOf(current?.id) ?? jobOf(run?.id);
    return job && stopJob(job);
  });
  onCommand('edit-spec', editSpec);
</script>

<Screen
  bind:this={screen}
  title={model.name}
  subtitle={model.name === family?.title ? undefined : family?.title}
  menu={[commandItem('edit-spec')]}
  bare
>
  {#snippet actions()}
    {#if run}
      <RunMenu {runs} shown={run} onpick={(id) => (picked = id)} />
      {#each runActions as Action (Action)}<Action {run} />{/each}
    {/if}
    <Button
      icon={BookOpen}
      label="This model in the manual"
      onclick={() => attempt(() => openManual(`models/${family?.name}.md`))}
    />
  {/snippet}

  {#snippet form()}
    <ModelData {draft} datasets={project.datasets} />
    <SpecForm
      {fields}
      value={draft.spec}
      data={data.current}
      grids={grids.value}
      resolved={checked.value?.accepted?.spec}
      refusal={awaited && !insisted ? undefined : refusal}
      onchange={(spec) => draft.edit({ spec })}
    >
      {#snippet after()}
        <AnalysisList {analyses} run={run?.hasResults && !run.outOfDate ? run.id : undefined} />
      {/snippet}
    </SpecForm>
  {/snippet}

  {#snippet formFooter()}
    <RunBar
      accepted={checked.value?.accepted}
      refused={refusal !== undefined}
      awaited={awaited?.label}
      {starting}
      expected={expected.value?.seconds ?? undefined}
      run={current}
      onrefusal={() => screen.showRefusal()}
    >
      <Button icon={Braces} label="See or paste the spec" onclick={() => runCommand('edit-spec')} />
    </RunBar>
  {/snippet}

  {#if run}
    <RunPane {run} job={jobOf(run.id)} {draft} {analyses} newest={run === current} />
  {:else if checked.value?.accepted?.hasPreview}
    <ModelPreview dataset={draft.model.dataset} spec={checked.value.accepted.spec} />
  {:else}
    <State
      icon={ChartSpline}
      title={family?.question ?? 'No results yet'}
      text="{awaited
        ? `Choose the ${awaited.label.toLowerCase()} at the left, then press`
        : 'Press'} Run ({shortcutOf(
        'run',
      )}). The other settings have defaults that give a sensible first answer."
    />
  {/if}
</Screen>
