<!-- The preview of an import: a new data set, or a new version of `dataset`. Nothing is stored until it is accepted. -->
<script lang="ts">
  import { counted } from '#core/diagnostics/wording.ts';
  import type { Dataset } from '#renderer/app/section.ts';
  import { app } from '#renderer/app/state.svelte.ts';
  import PageView from '#renderer/results/PageView.svelte';
  import { api, call } from '#renderer/service.ts';
  import Button from '#renderer/ui/Button.svelte';
  import Dialog from '#renderer/ui/Dialog.svelte';
  import type { Closable } from '#renderer/ui/dialogs.svelte.ts';
  import Loaded from '#renderer/ui/Loaded.svelte';
  import Notice from '#renderer/ui/Notice.svelte';
  import { resource } from '#renderer/ui/resource.svelte.ts';
  import Spinner from '#renderer/ui/Spinner.svelte';
  import Tabs from '#renderer/ui/Tabs.svelte';
  import { attempt, messageOf } from '#renderer/ui/toasts.svelte.ts';
  import type { Draft } from './draft.svelte.ts';
  import FileList from './FileList.svelte';
  import FileSettings from './FileSettings.svelte';
  import RawGrid from './RawGrid.svelte';
  import Readings from './Readings.svelte';
  import { fittedModels, rerunModels } from './rerun.svelte.ts';
  import SeriesList from './SeriesList.svelte';
  import TableSettings from './TableSettings.svelte';
  import { inWindowWords } from './wording.ts';

  interface Props extends Closable<'separately'> {
    draft: Draft;
    dataset?: Dataset;
    /** Its files are newer downloads. */
    replacing?: boolean;
  }

  let { draft, dataset, replacing = false, close }: Props = $props();
  let chosen = $state(0);
  let search = $state('');
  // svelte-ignore state_referenced_locally
  let tab = $state(replacing ? 'changes' : 'reading');
  let extendSamples = $state(true);
  let saving = $state(false);
  let failure = $state<string>();

  // Closing the dialog ends the reading of a large file.
  const reading = new AbortController();
  $effect(() => () => reading.abort());

  const asked = $derived({ files: draft.files, reading: draft.reading, dataset: dataset?.id });
  const preview = resource(() =>
    call(api.imports.preview.$post({ json: { ...asked, search } }, { init: { signal: reading.signal } })),
  );
  const found = $derived(preview.value?.files[chosen]);
  const ready = $derived(
    !preview.busy && !saving && preview.value?.table !== undefined && !preview.value.refusal,
  );
  const models = $derived(dataset ? fittedModels(dataset) : []);
  const verb = $derived(!dataset ? 'Import' : replacing ? 'Replace' : 'Save');
  const hasFixedEnd = $derived(
    models.some(({ spec }) => (spec.sample as { to?: unknown } | undefined)?.to !== undefined),
  );

  async function accept(rerun: boolean): Promise<void> {
    if (!ready) return;
    saving = true;
    try {
      const saved = await app.change(api.imports.$post({ json: asked }));
      app.go('data', saved.id);
      const extend = extendSamples;
      close();
      if (rerun) await attempt(() => rerunModels(saved, extend));
    } catch (error) {
      failure = messageOf(error);
      saving = false;
    }
  }
</script>

<Dialog
  size="large"
  title={dataset ? `${replacing ? 'New data for' : 'Prepare'} ${dataset.name}` : 'Import data'}
  onclose={() => close()}
>
  <div class="panes">
    <div class="stack side">
      <FileList {draft} bind:chosen hasSheets={(found?.sheets?.length ?? 0) > 1} />
      <h3 class="eyebrow">Reading</h3>
      <div class="settings">
        <FileSettings
          {found}
          table={preview.value?.table}
          options={draft.optionsOf(chosen)}
          onchange={(changes) => draft.set(chosen, changes)}
        />
      </div>
      <h3 class="eyebrow">Preparing</h3>
      <div class="settings"><TableSettings {draft} table={preview.value?.table} /></div>
    </div>
    <div class="stack main">
      <Loaded from={preview}>
        {#snippet children({ table, refusal, question, changes })}
          {@const clear = draft.clearer(refusal?.field)}
          {#if table}
            <div class="row">
              <h2 class="grow" aria-live="polite">{table.description}</h2>
              {#if changes}
                <Tabs
                  label="Preview"
                  tabs={[
                    { id: 'changes', title: 'Changes' },
                    { id: 'reading', title: 'Series and file' },
                  ]}
                  selected={tab}
                  onselect={(id) => (tab = id)}
                />
              {/if}
            </div>
          {/if}
          {#if refusal || failure}
            <Notice tone="bad">
              {refusal ? inWindowWords(refusal.message, refusal.field) : failure}
              {#snippet actions()}{#if clear}<Button onclick={clear}>
                    Clear this setting
                  </Button>{/if}{/snippet}
            </Notice>
          {/if}
          {#if question}
            <Readings
              {question}
              onanswer={(value) => draft.set(question.file, { [question.option]: value })}
            />
          {/if}
          {#if table?.warnings.length}
            <Notice tone="warning">
              {#each table.warnings as warning (warning)}<p>{inWindowWords(warning)}</p>{/each}
            </Notice>
          {/if}
          {#if changes && tab === 'changes'}
            <PageView page={{ controls: [], views: changes }} />
          {:else}
            {#if table}<SeriesList {draft} {table} bind:search />{/if}
            {#if found?.rows.length}<RawGrid name={draft.files[chosen].name} file={found} />{/if}
          {/if}
        {/snippet}
      </Loaded>
    </div>
  </div>
  {#snippet footer()}
    <span class="grow row muted">
      {#if preview.busy || saving}
        <Spinner />{saving ? 'Storing…' : 'Reading…'}
      {:else if hasFixedEnd}
        <label class="row">
          <input type="checkbox" bind:checked={extendSamples} />Extend samples that ended with the old data
        </label>
      {/if}
    </span>
    <Button onclick={() => close()}>Cancel</Button>
    {#if !dataset && draft.files.length > 1}<Button onclick={() => close('separately')}>
        Import one by one
      </Button>{/if}
    <Button variant={models.length > 0 ? 'plain' : 'primary'} disabled={!ready} onclick={() => accept(false)}>
      {verb}
    </Button>
    {#if models.length > 0}
      <Button variant="primary" disabled={!ready} onclick={() => accept(true)}>
        {verb} and rerun {counted(models.length, 'model')}
      </Button>
    {/if}
  {/snippet}
</Dialog>

<style>
  .panes {
    display: grid;
    grid-template-columns: 290px minmax(0, 1fr);
    gap: var(--space-4);
    height: calc(100% + var(--space-3));
  }
  .side {
    padding-right: var(--space-4);
    overflow: hidden auto;
    border-right: 1px solid var(--line);
  }
  .main {
    gap: var(--space-3);
    overflow: hidden auto;
  }
  .eyebrow {
    margin-top: var(--space-2);
  }
  .settings {
    display: grid;
    grid-template-columns: 96px minmax(0, 1fr);
    gap: 6px var(--space-2);
    align-items: center;
  }
  .settings > :global(.wide) {
    grid-column: 1 / -1;
  }
</style>
