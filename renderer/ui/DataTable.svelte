<!-- A sortable table. A long one is searchable, and draws only the rows in sight. -->
<script lang="ts">
  import { cellTexts } from '#core/views/cell-text.ts';
  import { formatNumber } from '#core/views/format.ts';
  import type { Link, TableColumn, TableRow } from '#core/views/view.ts';
  import { arrangeRows, columnLayout, type Sorting } from './table-rows.ts';

  interface Props {
    label: string;
    columns: TableColumn[];
    rows: TableRow[];
    /** How many rows a long table shows at once. */
    height?: number;
    onlink?: (link: Link) => void;
  }

  let { label, columns, rows, height = 14, onlink }: Props = $props();
  const ROW = 26;
  const SPARE_ROWS = 10;
  /** The usual width of a letter, in digits. */
  const LETTER = 0.8;

  let query = $state('');
  let sorting = $state.raw<Sorting>();
  let scrolled = $state(0);
  let scroller: HTMLElement;

  const long = $derived(rows.length > 2.5 * height);
  const textOf = $derived(cellTexts({ columns, rows }));
  const layout = $derived(columnLayout(columns, rows, textOf));
  const arranged = $derived(arrangeRows(rows, long ? query : '', sorting));
  const first = $derived(
    long ? Math.max(0, Math.min(Math.floor(scrolled / ROW), arranged.length - height) - SPARE_ROWS) : 0,
  );
  const drawn = $derived(long ? arranged.slice(first, first + height + 2 * SPARE_ROWS) : arranged);

  /** Ascending, then descending, then as it came. */
  function sortBy(column: number): void {
    if (sorting?.column !== column) sorting = { column, descending: false };
    else sorting = sorting.descending ? undefined : { column, descending: true };
    scroller.scrollTop = 0;
  }
</script>

{#if long}
  <div class="row search">
    <input
      type="search"
      placeholder="Search"
      aria-label="Search {label}"
      bind:value={query}
      oninput={() => (scroller.scrollTop = 0)}
    />
    <span class="muted small figures">
      {query ? `${formatNumber(arranged.length)} of ` : ''}{formatNumber(rows.length)} rows
    </span>
  </div>
{/if}
<div
  class={['scroller', { long }]}
  style:max-height={long ? `${(height + 1.6) * ROW}px` : undefined}
  bind:this={scroller}
  onscroll={() => (scrolled = scroller.scrollTop)}
>
  <table aria-label={label} aria-rowcount={arranged.length + 1} style:--row="{ROW}px">
    <thead>
      <tr>
        {#each columns as column, j (j)}
          {@const order =
            sorting?.column === j ? (sorting.descending ? 'descending' : 'ascending') : undefined}
          <th scope="col" class={{ numeric: layout[j].numeric }} aria-sort={order}>
            <button
              type="button"
              style:min-width={long ? `${layout[j].width * (layout[j].numeric ? 1 : LETTER)}ch` : undefined}
              aria-label={column.title ? undefined : 'Sort'}
              onclick={() => sortBy(j)}
            >
              {column.title}
            </button>
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      <tr aria-hidden="true" style:height="{first * ROW}px"></tr>
      {#each drawn as { cells, tone, link }, i (first + i)}
        <tr
          class={[tone, { linked: link && onlink }]}
          aria-rowindex={first + i + 2}
          onclick={() => link && onlink?.(link)}
        >
          {#each layout as { numeric, width }, j (j)}
            {@const text = textOf(cells, j)}
            <td class={{ numeric, prose: !long && width > 40 }}>
              {#if j === 0 && link && onlink}<button type="button" class="link">
                  {text}
                </button>{:else}{text}{/if}
            </td>
          {/each}
        </tr>
      {/each}
      <tr aria-hidden="true" style:height="{(arranged.length - first - drawn.length) * ROW}px"></tr>
    </tbody>
  </table>
  {#if arranged.length === 0}<p class="muted">{query ? 'No row matches.' : 'There are no rows.'}</p>{/if}
</div>

<style>
  .search {
    margin-bottom: var(--space-2);
  }
  .search input {
    width: 220px;
  }
  .scroller {
    overflow: auto;
    overflow-anchor: none;
    /* A shadow at the right edge, which the cover that scrolls with the table hides once nothing more lies beyond. */
    background:
      linear-gradient(var(--surface) 0 0) right / 24px 100% no-repeat local,
      linear-gradient(to left, var(--line-strong), transparent) right / 20px 100% no-repeat;
  }
  .long {
    border-bottom: 1px solid var(--line-strong);
  }
  table {
    min-width: min(100%, 420px);
    border-spacing: 0;
    font-size: 12.5px;
  }
  table:has(th:nth-child(5)) {
    width: 100%;
  }
  th,
  td {
    height: var(--row);
    padding: 0 var(--space-2);
    border-bottom: 1px solid var(--line);
    white-space: nowrap;
  }
  th {
    position: sticky;
    top: 0;
    z-index: 1;
    border-color: var(--line-strong);
    background: var(--surface);
    color: var(--muted);
    text-align: left;
  }
  th button {
    min-height: 24px;
    font-weight: 500;
    text-align: inherit;
  }
  th[aria-sort] {
    color: var(--accent);
  }
  [aria-sort='ascending'] button::after {
    content: ' ↑';
  }
  [aria-sort='descending'] button::after {
    content: ' ↓';
  }
  .numeric {
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
  .numeric + :not(.numeric) {
    padding-left: var(--space-4);
  }
  /* Names stay in sight while a wide table scrolls sideways. */
  th:first-child,
  td:first-child:not(.prose) {
    position: sticky;
    left: 0;
    background: var(--row-colour, var(--surface));
  }
  th:first-child {
    z-index: 2;
  }
  .prose {
    min-width: 220px;
    padding-block: var(--space-1);
    white-space: normal;
  }
  tbody tr {
    background: var(--row-colour, none);
  }
  tbody tr:hover {
    --row-colour: var(--chrome);
  }
  .linked {
    cursor: pointer;
  }
  tr.good {
    --row-colour: var(--good-soft);
  }
  tr.warning {
    --row-colour: var(--warning-soft);
  }
  tr.bad {
    --row-colour: var(--bad-soft);
  }
  p {
    padding: var(--space-3) var(--space-2);
  }
</style>
