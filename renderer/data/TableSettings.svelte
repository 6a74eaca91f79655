<!-- What is done to the series of all the files: aggregating, and keeping only some. -->
<script lang="ts">
  import type { TablePreview } from '#core/data/preview/preview.ts';
  import type { Option } from '#core/views/page.ts';
  import MultiPicker from '#renderer/ui/MultiPicker.svelte';
  import type { Draft } from './draft.svelte.ts';
  import Setting from './Setting.svelte';
  import { labels } from './wording.ts';

  let { draft, table }: { draft: Draft; table: TablePreview | undefined } = $props();
  const {
    aggregate,
    join,
    mixed,
    series = [],
    units = [],
    unitsAsSeries,
    commonPeriods,
  } = $derived(draft.options);
  const listed = (names: string[]): Option[] => names.map((name) => ({ value: name, label: name }));

  function setUnitsAsSeries(on: boolean): void {
    draft.set(0, { unitsAsSeries: on || undefined });
    // The series get other names.
    draft.transforms = undefined;
  }
</script>

{#if table?.frequency !== 'none'}
  <Setting
    label={labels.aggregate}
    unset="As it is"
    options={[
      ['monthly', 'Months'],
      ['quarterly', 'Quarters'],
      ['annual', 'Years'],
    ]}
    value={aggregate?.to}
    onchange={(to) => draft.set(0, { aggregate: to && { ...aggregate, to } })}
  />
{/if}
{#if join}
  <label class="row wide">
    <input
      type="checkbox"
      checked={mixed}
      onchange={(event) => draft.set(0, { mixed: event.currentTarget.checked || undefined })}
    />
    {labels.mixed}: a slower value goes in its period’s last row
  </label>
{/if}
{#if table}
  <span>Keep series</span>
  <div>
    <MultiPicker
      label="series to keep"
      placeholder="All"
      options={listed(table.offered.series)}
      values={series}
      onchange={(names) => draft.keepSeries(names)}
    />
  </div>
  {#if table.offered.units.length > 0}
    <span>Keep units</span>
    <div>
      <MultiPicker
        label="units to keep"
        placeholder="All"
        options={listed(table.offered.units)}
        values={units}
        onchange={(names) => draft.set(0, { units: names.length > 0 ? names : undefined })}
      />
    </div>
    <label class="row wide">
      <input
        type="checkbox"
        checked={unitsAsSeries}
        onchange={(event) => setUnitsAsSeries(event.currentTarget.checked)}
      />
      Set the units side by side, as series
    </label>
  {/if}
  {#if table.common || commonPeriods}
    <label class="row wide">
      <input
        type="checkbox"
        checked={commonPeriods}
        onchange={(event) => draft.set(0, { commonPeriods: event.currentTarget.checked || undefined })}
      />
      Only the {table.frequency === 'daily' ? 'days' : 'span'} common to all series
    </label>
  {/if}
{/if}
