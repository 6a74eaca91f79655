<!-- Several values from a searchable list, in an order that can be changed by dragging or with Alt and the arrows. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { tick } from 'svelte';
  import type { Option } from '#core/views/page.ts';
  import OptionList from './OptionList.svelte';
  import Popover from './Popover.svelte';

  interface Props {
    label: string;
    options: Option[];
    values: string[];
    placeholder?: string;
    creatable?: boolean;
    onchange: (values: string[]) => void;
  }

  let { label, options, values, placeholder = 'Choose…', creatable, onchange }: Props = $props();
  const id = $props.id();
  const labels = $derived(new Map(options.map((option) => [option.value, option.label])));
  const distinct = $derived([...new Set(values)]);
  let dragged: number | undefined;
  let adder: HTMLElement;

  function toggle(value: string): void {
    onchange(values.includes(value) ? values.filter((other) => other !== value) : [...values, value]);
  }

  function move(from: number | undefined, to: number): void {
    if (from === undefined || to < 0 || to >= distinct.length) return;
    onchange(distinct.toSpliced(from, 1).toSpliced(to, 0, distinct[from]));
  }

  async function moveByKey(
    event: KeyboardEvent & { currentTarget: HTMLElement },
    from: number,
  ): Promise<void> {
    if (!event.altKey || !['ArrowLeft', 'ArrowRight'].includes(event.key)) return;
    const button = event.currentTarget;
    event.preventDefault();
    move(from, from + (event.key === 'ArrowLeft' ? -1 : 1));
    await tick();
    button.focus();
  }
</script>

<ul class="input" aria-label={label}>
  {#each distinct as value, i (value)}
    {@const name = labels.get(value) ?? value}
    <li
      class="chip"
      draggable="true"
      title="Drag to reorder"
      ondragstart={() => (dragged = i)}
      ondragend={() => (dragged = undefined)}
      ondragover={(event) => event.preventDefault()}
      ondrop={() => move(dragged, i)}
    >
      <span class="clip">{name}</span>
      <button
        type="button"
        aria-label="Remove {name}"
        onkeydown={(event) => moveByKey(event, i)}
        onclick={() => {
          toggle(value);
          adder.focus();
        }}
      >
        <X size={12} />
      </button>
    </li>
  {/each}
  <li class="add">
    <button
      type="button"
      class="row muted"
      bind:this={adder}
      popovertarget={id}
      aria-haspopup="listbox"
      aria-label="Choose {label}"
    >
      <span class="grow clip">{values.length === 0 ? placeholder : ''}</span>
      <Plus size={14} />
    </button>
  </li>
</ul>
<Popover {id}>
  {#snippet children(close)}
    <OptionList {label} {options} {creatable} multiple chosen={values} onpick={toggle} onleave={close} />
  {/snippet}
</Popover>

<style>
  ul.input {
    display: flex;
    flex-wrap: wrap;
    gap: 2px;
    padding: 2px;
  }
  li {
    display: flex;
    max-width: 100%;
    height: 22px;
    align-items: center;
  }
  .chip {
    padding-left: 6px;
    border-radius: 4px;
    background: var(--accent-soft);
    font-weight: 500;
    cursor: grab;
  }
  .chip button {
    display: grid;
    width: 20px;
    height: 100%;
    place-items: center;
    color: var(--muted);
  }
  .add {
    flex: 1 1 22px;
    min-width: 22px;
  }
  .add button {
    gap: 0;
    width: 100%;
    height: 100%;
    padding: 0 2px 0 6px;
  }
</style>
