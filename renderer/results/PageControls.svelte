<script lang="ts">
  import type { Choice, Control } from '#core/views/page.ts';
  import Picker from '#renderer/ui/Picker.svelte';

  let { controls, onchoose }: { controls: Control[]; onchoose: (id: string, value: Choice) => void } =
    $props();
  /** A longer list needs a search box. */
  const LONGEST_SELECT = 12;

  /** A slider follows the hand, not the page, which may be some steps behind. */
  let dragged = $state<{ id: string; position: number }>();
</script>

<div class="row controls">
  {#each controls as control (control.id)}
    {@const { id, label } = control}
    {#if control.kind === 'toggle'}
      <label class="row">
        <input
          type="checkbox"
          checked={control.value}
          onchange={(event) => onchoose(id, event.currentTarget.checked)}
        />
        {label}
      </label>
    {:else if control.kind === 'number'}
      {@const { value, min, max, step } = control}
      <label class="row">
        <span class="muted">{label}</span>
        <input
          type="number"
          {value}
          {min}
          {max}
          {step}
          onchange={({ currentTarget: box }) => {
            const typed = Number.isFinite(box.valueAsNumber) ? box.valueAsNumber : value;
            box.valueAsNumber = Math.min(max, Math.max(min, typed));
            onchoose(id, box.valueAsNumber);
          }}
        />
      </label>
    {:else if control.slider}
      {@const { options, value } = control}
      {@const position =
        dragged?.id === id ? dragged.position : options.findIndex((option) => option.value === value)}
      <label class="row">
        <span class="muted">{label}</span>
        <input
          type="range"
          max={options.length - 1}
          value={position}
          aria-valuetext={options[position]?.label}
          oninput={(event) => {
            dragged = { id, position: event.currentTarget.valueAsNumber };
            onchoose(id, options[dragged.position].value);
          }}
          onblur={() => (dragged = undefined)}
        />
        <span class="figures">{options[position]?.label}</span>
      </label>
    {:else if control.options.length > LONGEST_SELECT}
      <div class="row">
        <span class="muted">{label}</span>
        <Picker
          {label}
          options={control.options}
          value={control.value}
          onchange={(value) => onchoose(id, value)}
        />
      </div>
    {:else}
      <label class="row">
        <span class="muted">{label}</span>
        <select value={control.value} onchange={(event) => onchoose(id, event.currentTarget.value)}>
          {#each control.options as option (option.value)}<option value={option.value}>
              {option.label}
            </option>{/each}
        </select>
      </label>
    {/if}
  {/each}
</div>

<style>
  .controls {
    flex-wrap: wrap;
    gap: var(--space-2) var(--space-4);
  }
  .controls > * {
    gap: 6px;
  }
  input[type='number'] {
    width: 72px;
    padding-right: 2px;
  }
  input[type='range'] {
    width: 200px;
  }
  select {
    max-width: 240px;
  }
</style>
