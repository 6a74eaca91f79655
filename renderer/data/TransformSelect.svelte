<!-- A series' transforms, in order. Once one is chosen, another can follow it. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { transformNames, type TransformName } from '#core/data/reading.ts';
  import { transforms } from '#core/data/transforms.ts';
  import Menu from '#renderer/ui/Menu.svelte';

  interface Props {
    series: string;
    steps: TransformName[];
    /** What no choice comes to. */
    unset: string;
    onchange: (steps: TransformName[]) => void;
  }

  let { series, steps, unset, onchange }: Props = $props();
  const MOST_STEPS = 4;

  function choose(k: number, value: string): void {
    const step = transformNames.find((name) => name === value);
    onchange(step ? steps.toSpliced(k, 1, step) : steps.toSpliced(k, 1));
  }
</script>

<div class="row">
  <div class="grow stack">
    {#each steps.length > 0 ? steps : [''] as step, k (k)}
      <select
        aria-label={k === 0 ? `Transform of ${series}` : `Step ${k + 1} of ${series}`}
        value={step}
        onchange={(event) => choose(k, event.currentTarget.value)}
      >
        <option value="">{steps.length > 1 ? 'Remove this step' : unset}</option>
        {#each transformNames as name (name)}<option value={name}>
            {k > 0 ? 'then ' : ''}{transforms[name].label}
          </option>{/each}
      </select>
    {/each}
  </div>
  <span class={{ hidden: steps.length === 0 || steps.length >= MOST_STEPS }}>
    <Menu
      icon={Plus}
      label="Transform {series} further"
      items={transformNames.map((name) => ({
        label: `then ${transforms[name].label}`,
        run: () => onchange([...steps, name]),
      }))}
    />
  </span>
</div>

<style>
  .row,
  .stack {
    gap: 2px;
  }
  .hidden {
    visibility: hidden;
  }
</style>
