<!-- A list of numbers as a run of boxes, with one to spare. It takes pasted cells. -->
<script lang="ts">
  import { overlay, type GridCell } from './cells.ts';
  import NumberBox from './NumberBox.svelte';

  interface Props {
    label: string;
    cells: GridCell[];
    min?: number;
    max?: number;
    onchange: (cells: GridCell[]) => void;
  }

  let { label, cells, min = 0, max = Infinity, onchange }: Props = $props();
  const MOST_DRAWN = 60;
  const boxes = $derived(Math.min(MOST_DRAWN, Math.max(min, cells.length, Math.min(max, cells.length + 1))));

  function put(block: GridCell[], column: number): void {
    onchange(overlay([cells], [block], { row: 0, column })[0] ?? []);
  }
</script>

<div>
  {#each { length: boxes }, i (i)}
    <NumberBox
      label="{label}, {i + 1}"
      value={cells[i]}
      placeholder={i >= Math.max(min, cells.length) ? '+' : undefined}
      onchange={(cell) => put([cell], i)}
      oncells={(pasted) => put(pasted.flat(), i)}
    />
  {/each}
</div>
{#if cells.length > boxes}<p class="muted small">The first {boxes} of {cells.length} are shown.</p>{/if}

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(58px, 1fr));
    gap: var(--space-1);
  }
</style>
