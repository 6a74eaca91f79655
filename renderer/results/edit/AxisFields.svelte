<script lang="ts">
  import type { AxisEdits } from '#core/views/edits.ts';
  import type { Panel } from '#core/views/view.ts';
  import Picker from '#renderer/ui/Picker.svelte';
  import FigureBox from './FigureBox.svelte';
  import TitleBox from './TitleBox.svelte';

  interface Props {
    name: string;
    axis: Panel['x'];
    edits: AxisEdits | undefined;
    onchange: (edits: AxisEdits) => void;
  }

  let { name, axis, edits = {}, onchange }: Props = $props();
  const ends = [
    ['min', 'from'],
    ['max', 'to'],
  ] as const;

  const periods = $derived(
    axis.periods && [
      { value: '', label: 'Automatic' },
      ...axis.periods.map((period) => ({ value: period, label: period })),
    ],
  );
  const place = (limit: AxisEdits['min']): number =>
    typeof limit === 'string' ? (axis.periods?.indexOf(limit) ?? NaN) : (limit ?? NaN);
</script>

<div class="stack">
  <TitleBox
    label={name}
    usual={axis.title ?? 'Title'}
    value={edits.title}
    onchange={(title) => onchange({ ...edits, title })}
  />
  {#if !axis.categories}
    <div class="limits">
      {#each ends as [end, word] (end)}
        {@const label = `${name} ${word}`}
        <span class="muted">{word}</span>
        {#if periods}
          <Picker
            {label}
            options={periods}
            placeholder="Automatic"
            value={edits[end]?.toString()}
            onchange={(period) => onchange({ ...edits, [end]: period || undefined })}
          />
        {:else}
          <FigureBox {label} value={edits[end]} onchange={(limit) => onchange({ ...edits, [end]: limit })} />
        {/if}
      {/each}
    </div>
    {#if place(edits.min) >= place(edits.max)}<p class="small" role="alert">
        The axis must start before it ends.
      </p>{/if}
  {/if}
</div>

<style>
  .limits {
    display: grid;
    grid-template-columns: repeat(2, auto minmax(0, 1fr));
    align-items: center;
    gap: var(--space-1);
  }
  p {
    color: var(--bad);
  }
</style>
