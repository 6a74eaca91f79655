<script lang="ts">
  import type { ViewEdits } from '#core/views/edits.ts';
  import { PALETTES, type HeatmapView, type Palette } from '#core/views/view.ts';
  import FigureBox from './FigureBox.svelte';
  import TitleBox from './TitleBox.svelte';

  interface Props {
    view: HeatmapView;
    edits: ViewEdits;
    onchange: (changes: ViewEdits) => void;
  }

  let { view, edits, onchange }: Props = $props();
  const names: Record<Palette, string> = {
    'blue-orange': 'Blue and orange',
    'purple-green': 'Purple and green',
    grey: 'Grey, for print',
  };
  const figures = [
    ['levels', 'Number of colours'],
    ['max', 'End of the scale'],
  ] as const;
</script>

<TitleBox
  label="Title of the rows"
  usual={view.rowTitle}
  value={edits.rowTitle}
  onchange={(rowTitle) => onchange({ rowTitle })}
/>
<TitleBox
  label="Title of the columns"
  usual={view.columnTitle}
  value={edits.columnTitle}
  onchange={(columnTitle) => onchange({ columnTitle })}
/>
{#if typeof view.scale === 'string'}
  <label class="stack">
    <span class="muted">Palette</span>
    <select
      value={edits.palette ?? view.palette ?? PALETTES[0]}
      onchange={(event) => onchange({ palette: event.currentTarget.value as Palette })}
    >
      {#each PALETTES as palette (palette)}<option value={palette}>{names[palette]}</option>{/each}
    </select>
  </label>
  <label class="row">
    <input
      type="checkbox"
      checked={edits.reversed ?? view.reversed}
      onchange={(event) => onchange({ reversed: event.currentTarget.checked })}
    />
    Reverse the colours
  </label>
  {#each figures as [key, label] (key)}
    <div class="stack">
      <span class="muted">{label}</span>
      <FigureBox {label} value={edits[key]} onchange={(value) => onchange({ [key]: value })} />
    </div>
  {/each}
{/if}
