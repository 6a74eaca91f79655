<!-- Each series as it would be stored, with its transforms and its rule of aggregation. -->
<script lang="ts">
  import type { TablePreview } from '#core/data/preview/preview.ts';
  import { aggregationRules, transformNames, type TransformName } from '#core/data/reading.ts';
  import { transforms } from '#core/data/transforms.ts';
  import { formatNumber } from '#core/views/format.ts';
  import Menu from '#renderer/ui/Menu.svelte';
  import type { Draft } from './draft.svelte.ts';
  import Sparkline from './Sparkline.svelte';
  import TransformSelect from './TransformSelect.svelte';

  let {
    draft,
    table,
    search = $bindable(),
  }: { draft: Draft; table: TablePreview; search: string } = $props();
  const FEW = 8;
  const ruled = $derived(draft.options.aggregate !== undefined && !draft.options.unitsAsSeries);

  function transformAll(step?: TransformName): void {
    draft.transforms = step && Object.fromEntries(table.names.map((name) => [name, step]));
  }
</script>

<section class="stack" aria-label="Series">
  <div class="row">
    <h3>Series</h3>
    <span class="grow clip muted small">
      {#if table.matches > table.series.length}The first {table.series.length} of {formatNumber(
          table.matches,
        )}.{/if}
      {#if table.common}
        {table.common.length > 0
          ? `All have values from ${table.common.join(' to ')}.`
          : 'They have no period in common.'}
      {/if}
    </span>
    {#if table.names.length > FEW || search}<input
        type="search"
        placeholder="Search"
        aria-label="Search the series"
        bind:value={search}
      />{/if}
    <Menu
      variant="quiet"
      items={[
        ...transformNames.map((name) => ({ label: transforms[name].label, run: () => transformAll(name) })),
        'separator',
        { label: 'No transforms', run: () => transformAll() },
      ]}
    >
      Transform all
    </Menu>
  </div>
  <div class="scroller">
    <table aria-label="Series">
      <thead>
        <tr>
          <th>Name</th>
          <th style:width="122px">Shape</th>
          <th style:width={['daily', 'weekly'].includes(table.frequency) ? '172px' : '136px'}>Span</th>
          <th style:width="64px" class="number">Missing</th>
          {#if ruled}<th style:width="88px">Aggregate</th>{/if}
          <th style:width="216px">Transform</th>
        </tr>
      </thead>
      <tbody>
        {#each table.series as { name, description, transformed, outline, first, last, missing } (name)}
          {@const steps = draft.stepsOf(name)}
          <tr>
            <th scope="row" title={description ? `${name}: ${description}` : name}>
              <div class="clip">{name}</div>
              {#if description}<div class="clip muted small">{description}</div>{/if}
            </th>
            <td><Sparkline values={outline} /></td>
            <td class="small">{first === undefined ? 'No values' : `${first} to ${last}`}</td>
            <td class={['number', { muted: missing === 0 }]}>{formatNumber(missing)}</td>
            {#if ruled}
              <td>
                <select
                  aria-label="Aggregation of {name}"
                  bind:value={() => draft.ruleOf(name), (rule) => draft.setRule(name, rule)}
                >
                  {#each aggregationRules as rule (rule)}<option>{rule}</option>{/each}
                </select>
              </td>
            {/if}
            <td>
              <TransformSelect
                series={name}
                steps={steps ?? []}
                unset={!steps && transformed ? `Code: ${transformed}` : 'None'}
                onchange={(next) => draft.setSteps(name, next.length > 0 ? next : undefined)}
              />
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
    {#if table.series.length === 0}<p class="muted">No series matches.</p>{/if}
  </div>
</section>

<style>
  section {
    flex: 3 1 0;
    gap: var(--space-1);
    min-height: 170px;
    max-height: max-content;
  }
  .scroller {
    overflow: auto;
  }
  table {
    width: 100%;
    border-spacing: 0;
    table-layout: fixed;
  }
  th,
  td {
    padding: 3px var(--space-2) 3px 0;
    border-bottom: 1px solid var(--line);
    font-weight: 500;
    text-align: left;
    white-space: nowrap;
  }
  td,
  th .small {
    font-weight: 400;
  }
  thead th {
    position: sticky;
    top: 0;
    background: var(--surface);
    color: var(--muted);
    font-size: var(--text-small);
  }
  .number {
    padding-right: var(--space-4);
    text-align: right;
  }
  select {
    width: 100%;
  }
</style>
