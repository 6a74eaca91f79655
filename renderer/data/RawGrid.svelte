<!-- The start and end of a file as it is written, with its names, its periods and the rows left out marked. -->
<script lang="ts">
  import type { FilePreview } from '#core/data/preview/file.ts';
  import { counted } from '#core/diagnostics/wording.ts';
  import { positions } from '#core/views/panels.ts';

  let { name, file }: { name: string; file: FilePreview } = $props();
  const columns = $derived(positions(Math.max(0, ...file.rows.map(({ cells }) => cells.length))));
  const timeRole = $derived(file.kind === 'across' ? 'header' : 'data');
</script>

<section class="stack" aria-label="The file">
  <div class="row">
    <h3 class="grow clip">{name}{file.sheet ? ` › ${file.sheet}` : ''}</h3>
    {#if file.width > columns.length}<span class="muted small">
        First {columns.length} of {counted(file.width, 'column')}
      </span>{/if}
    {#if file.kind}
      <span class="key small header">Names</span>
      <span class="key small time">Periods</span>
      <span class="key small skipped">Not data</span>
    {/if}
  </div>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="scroller" tabindex="0">
    <table aria-label="Cells of {name}">
      <tbody>
        {#each file.rows as { line, role, cells, after } (line)}
          {#if after > 0}
            <tr><th>⋮</th><td class="muted" colspan={columns.length}>{counted(after, 'more row')}</td></tr>
          {/if}
          <tr class={role}>
            <th scope="row">{line}</th>
            {#each columns as j (j)}
              <td class={{ time: role === timeRole && file.timeColumns.includes(j) }} title={cells[j]}>
                {cells[j]}
              </td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
</section>

<style>
  section {
    flex: 2 1 0;
    min-height: 150px;
  }
  .scroller {
    overflow: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  table {
    min-width: 100%;
    border-spacing: 0;
    font-size: var(--text-small);
  }
  th,
  td {
    max-width: 220px;
    height: 21px;
    padding: 0 var(--space-2);
    overflow: hidden;
    border: solid var(--line);
    border-width: 0 1px 1px 0;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  th {
    position: sticky;
    left: 0;
    width: 1%;
    background: var(--chrome);
    color: var(--muted);
    font-weight: 400;
    text-align: right;
  }
  .key {
    padding: 1px var(--space-2);
    border-radius: var(--radius);
  }
  .header {
    background: var(--accent-soft);
    font-weight: 600;
  }
  .time {
    background: var(--good-soft);
  }
  .skipped {
    background: var(--chrome);
    color: var(--muted);
    font-style: italic;
  }
</style>
