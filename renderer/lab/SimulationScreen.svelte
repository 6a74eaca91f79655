<!-- A simulation: its form at the left, and what that makes. -->
<script lang="ts">
  import Braces from '@lucide/svelte/icons/braces';
  import Dices from '@lucide/svelte/icons/dices';
  import Download from '@lucide/svelte/icons/download';
  import Table from '@lucide/svelte/icons/table';
  import type { RawSpec } from '#core/models/family.ts';
  import { dataFormats } from '#core/report/formats.ts';
  import { freshSeed, seeded } from '#core/simulation/fields.ts';
  import type { Choices } from '#core/views/page.ts';
  import type { Link } from '#core/views/view.ts';
  import type { ProjectOverview } from '#electron/service/use-cases/overview.ts';
  import { commandItem, onCommand, runCommand } from '#renderer/app/commands.svelte.ts';
  import Screen from '#renderer/app/Screen.svelte';
  import { undoable } from '#renderer/app/undo.ts';
  import { formData } from '#renderer/form/data.svelte.ts';
  import { gridNames } from '#renderer/form/grids.svelte.ts';
  import SpecDialog from '#renderer/form/SpecDialog.svelte';
  import SpecForm from '#renderer/form/SpecForm.svelte';
  import { familyOf, variantOf } from '#renderer/models/actions.ts';
  import { Draft } from '#renderer/models/draft.svelte.ts';
  import ModelData from '#renderer/models/ModelData.svelte';
  import { formatMenu } from '#renderer/reports/files.ts';
  import PageView from '#renderer/results/PageView.svelte';
  import Button from '#renderer/ui/Button.svelte';
  import { openDialog } from '#renderer/ui/dialogs.svelte.ts';
  import Menu from '#renderer/ui/Menu.svelte';
  import Notice from '#renderer/ui/Notice.svelte';
  import Spinner from '#renderer/ui/Spinner.svelte';
  import State from '#renderer/ui/State.svelte';
  import TabbedPane from '#renderer/ui/TabbedPane.svelte';
  import { attempt } from '#renderer/ui/toasts.svelte.ts';
  import { saveAsData, saveAsFile, type Simulation } from './actions.ts';
  import { arrange } from './arrange.ts';
  import { askPreview, livePreview } from './preview.svelte.ts';
  import RecoveryPane from './RecoveryPane.svelte';

  let { simulation, project }: { simulation: Simulation; project: ProjectOverview } = $props();
  const RECOVERY = { id: 'recovery', title: 'Can the model recover this?' };
  let screen: Screen;

  const draft = new Draft(() => simulation, 'simulations');
  const dataset = $derived(draft.model.dataset);
  const data = formData(() => dataset);
  const family = $derived(familyOf(draft.spec));
  const hasSample = $derived(dataset !== null || draft.spec.sample !== undefined);
  const fields = $derived(arrange(family?.generator?.form ?? [], hasSample));

  let page = $state('');
  let recovering = $state(false);
  let choices = $state.raw<Choices>({});
  const version = $derived(project.datasets.find(({ id }) => id === dataset)?.version);
  const preview = livePreview(() => ({ dataset, version, spec: draft.spec, page, choices }));
  const { shown, refusal } = $derived(preview);
  const grids = gridNames(() => draft.spec);
  /** A field that the user has yet to fill in is no mistake. */
  const awaited = $derived(
    fields.find(({ key, required }) => required && key === refusal?.field && draft.spec[key] === undefined),
  );
  const ready = $derived(shown !== undefined && refusal === undefined);

  function replaceSpec(spec: RawSpec): void {
    const before = draft.spec;
    draft.edit({ spec: seeded({ model: before.model, ...spec }) });
    undoable('Replaced the spec.', () => draft.edit({ spec: before }));
  }

  async function editSpec(): Promise<void> {
    const spec = await openDialog(SpecDialog, {
      spec: draft.spec,
      resolved: ready ? shown?.spec : undefined,
      check: (tried) => askPreview({ dataset, spec: tried, page, choices }),
    });
    if (spec) replaceSpec(spec);
  }

  function follow(link: Link): void {
    if ('variant' in link) replaceSpec(variantOf(draft.spec, link.variant));
  }

  function openTab(id: string): void {
    recovering = id === RECOVERY.id;
    if (!recovering) page = id;
  }

  onCommand('edit-spec', editSpec);
</script>

<Screen
  bind:this={screen}
  title={simulation.name}
  subtitle={simulation.name === family?.title ? family.generator?.makes : family?.title}
  menu={[commandItem('edit-spec')]}
  bare
>
  {#snippet actions()}
    <Button icon={Table} disabled={!ready} onclick={() => attempt(() => saveAsData(simulation.id))}>
      Save as data
    </Button>
    <Menu
      icon={Download}
      disabled={!ready}
      items={formatMenu('Save', dataFormats, (format) => saveAsFile(simulation, format))}
    >
      Save as a file
    </Menu>
  {/snippet}

  {#snippet form()}
    {#if project.datasets.length > 0}
      <ModelData {draft} datasets={project.datasets} optional={!family?.generator?.needsData} />
    {/if}
    <SpecForm
      {fields}
      value={draft.spec}
      data={data.current}
      grids={grids.value}
      resolved={ready ? shown?.spec : undefined}
      refusal={awaited ? undefined : refusal}
      onchange={(spec) => draft.edit({ spec })}
    />
  {/snippet}

  {#snippet formFooter()}
    <div class="row">
      <Button icon={Dices} onclick={() => draft.edit({ spec: { ...draft.spec, seed: freshSeed() % 1e6 } })}>
        New seed
      </Button>
      <div class="row grow small muted figures">
        {#if preview.busy}
          <Spinner /> Simulating…
        {:else if refusal && !awaited}
          <button class="link refused" onclick={() => screen.showRefusal()}>A setting needs mending</button>
        {:else if ready}
          <span class="clip">Seed {shown?.spec.seed} repeats this</span>
        {/if}
      </div>
      <Button icon={Braces} label="See or paste the spec" onclick={() => runCommand('edit-spec')} />
    </div>
  {/snippet}

  {#if shown}
    {@const tabs = shown.fitted ? [...shown.tabs, RECOVERY] : shown.tabs}
    {@const tab = tabs.find(({ id }) => id === (recovering ? RECOVERY.id : page)) ?? tabs[0]}
    <TabbedPane label="Results" {tabs} shown={tab} onselect={openTab}>
      {#if tab === RECOVERY}
        <RecoveryPane {simulation} fitted={familyOf({ model: shown.fitted })?.title} {ready} />
      {:else}
        {#if refusal}
          <Notice tone="warning">
            A setting needs mending. This is from the last settings that could be simulated.
          </Notice>
        {/if}
        <PageView
          page={shown.page}
          busy={preview.busy}
          onchoose={(id, value) => (choices = { ...choices, [id]: value })}
          onlink={follow}
        />
      {/if}
    </TabbedPane>
  {:else if preview.busy}
    <State kind="busy" title="Simulating…" />
  {:else if awaited}
    <State
      icon={Dices}
      title="Choose the {awaited.label.toLowerCase()} at the left"
      text="The model is fitted to them first."
    />
  {:else}
    <State kind="error" title="These settings cannot be simulated" text={refusal?.message} />
  {/if}
</Screen>

<style>
  .refused {
    color: var(--bad);
  }
</style>
