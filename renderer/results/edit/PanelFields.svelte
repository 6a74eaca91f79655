<!-- The axes of all a chart's panels, or the title and axes of one. -->
<script lang="ts">
  import type { PanelEdits } from '#core/views/edits.ts';
  import type { Panel } from '#core/views/view.ts';
  import Picker from '#renderer/ui/Picker.svelte';
  import AxisFields from './AxisFields.svelte';
  import TitleBox from './TitleBox.svelte';

  interface Props {
    panels: Panel[];
    edits: PanelEdits[];
    onchange: (edits: PanelEdits[]) => void;
  }

  let { panels, edits, onchange }: Props = $props();
  /** Undefined for all the panels. */
  let chosen = $state<string>();

  const titles = $derived([...new Set(panels.flatMap(({ title }) => title || []))]);
  const options = $derived([
    { value: '', label: 'All' },
    ...titles.map((title) => ({ value: title, label: title })),
  ]);
  const panel = $derived(panels.find(({ title }) => title === chosen) ?? panels.at(0));
  const own = $derived(edits.find(({ of }) => of === chosen) ?? { of: chosen });

  function change(changes: PanelEdits): void {
    onchange([...edits.filter(({ of }) => of !== chosen), { ...own, ...changes }]);
  }
</script>

{#if panel}
  {#if panels.length > 1 && titles.length > 0}
    <div class="stack">
      <span class="muted">Panel</span>
      <Picker
        label="Panel"
        {options}
        value={chosen ?? ''}
        onchange={(title) => (chosen = title || undefined)}
      />
    </div>
  {/if}
  {#key chosen}
    {#if chosen !== undefined || panels.length === 1}
      <TitleBox
        label="Panel’s title"
        usual={panel.title}
        value={own.title}
        onchange={(title) => change({ title })}
      />
    {/if}
    {#each ['x', 'y'] as const as along (along)}
      <AxisFields
        name={(along === 'x') === !panel.horizontal ? 'Horizontal axis' : 'Vertical axis'}
        axis={panel[along]}
        edits={own[along]}
        onchange={(axis) => change({ [along]: axis })}
      />
    {/each}
  {/key}
{/if}
