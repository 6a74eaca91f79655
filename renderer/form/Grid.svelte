<!-- A matrix that takes cells pasted from a spreadsheet. A side without labels always has one spare line, and grows. -->
<script lang="ts">
  import { overlay, type GridCell } from './cells.ts';
  import NumberBox from './NumberBox.svelte';

  interface Props {
    label: string;
    rows: GridCell[][];
    rowLabels?: string[];
    columnLabels?: string[];
    /** No rows once every cell is blank. */
    onchange: (rows: GridCell[][]) => void;
  }

  let { label, rows, rowLabels, columnLabels, onchange }: Props = $props();
  /** Longer matrices are pasted, not typed. */
  const MOST_DRAWN = 40;

  const filled = $derived(rows.reduce((most, row) => Math.max(most, row.length), 0));
  const height = $derived(rowLabels ? Math.max(rowLabels.length, rows.length) : Math.max(2, rows.length + 1));
  const width = $derived(columnLabels ? Math.max(columnLabels.length, filled) : Math.max(2, filled + 1));
  const drawnRows = $derived(rowLabels ? height : Math.min(height, MOST_DRAWN));
  const headed = $derived(columnLabels?.some(Boolean) ?? true);
  const rowName = (i: number): string => rowLabels?.[i] ?? String(i + 1);
  const columnName = (j: number): string => columnLabels?.[j] ?? String(j + 1);

  function put(block: GridCell[][], row: number, column: number): void {
    // A row of cells pasted into a single column runs down it.
    const turned = columnLabels?.length === 1 && block.length === 1 ? block[0].map((cell) => [cell]) : block;
    onchange(
      overlay(rows, turned, { row, column }, { rows: rowLabels?.length, columns: columnLabels?.length }),
    );
  }

  function moveVertically(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const down = { ArrowDown: 1, Enter: 1, ArrowUp: -1 }[event.key];
    if (!down || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const boxes = [...event.currentTarget.querySelectorAll('input')];
    boxes[boxes.indexOf(event.target as HTMLInputElement) + down * width]?.select();
  }
</script>

<div class="scroller">
  <table role="grid" aria-label={label} onkeydown={moveVertically}>
    {#if headed}
      <thead>
        <tr>
          <td></td>
          {#each { length: width }, j (j)}<th scope="col">{columnName(j)}</th>{/each}
        </tr>
      </thead>
    {/if}
    <tbody>
      {#each { length: drawnRows }, i (i)}
        <tr>
          <th scope="row">{rowName(i)}</th>
          {#each { length: width }, j (j)}
            <td>
              <NumberBox
                label={[label, rowName(i), columnName(j)].filter(Boolean).join(', ')}
                value={rows[i]?.[j]}
                onchange={(cell) => put([[cell]], i, j)}
                oncells={(cells) => put(cells, i, j)}
              />
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>
{#if rows.length > drawnRows}<p class="muted small">
    The first {drawnRows} of {rows.length} rows are shown.
  </p>{/if}

<style>
  .scroller {
    max-height: 280px;
    overflow: auto;
  }
  table {
    border-collapse: collapse;
    font-size: 12px;
  }
  th {
    max-width: 96px;
    padding: 0 6px;
    overflow: hidden;
    color: var(--muted);
    font-size: var(--text-small);
    font-weight: 400;
    text-align: right;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  tbody th {
    position: sticky;
    left: 0;
    background: var(--panel);
    padding-left: 0;
  }
  tbody td {
    padding: 0;
    border: 1px solid var(--line-strong);
  }
  tbody td :global(input[inputmode]) {
    display: block;
    width: 100%;
    min-width: 56px;
    max-width: 84px;
    min-height: 24px;
    padding: 0 5px;
    border: 0;
    border-radius: 0;
    text-align: right;
  }
</style>
