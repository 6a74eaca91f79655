<!-- One value from a searchable list. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import type { Option } from '#core/views/page.ts';
  import OptionList from './OptionList.svelte';
  import Popover from './Popover.svelte';

  interface Props {
    label: string;
    options: Option[];
    value: string | undefined;
    placeholder?: string;
    onchange: (value: string) => void;
  }

  let { label, options, value, placeholder = 'Choose…', onchange }: Props = $props();
  const id = $props.id();
  const shown = $derived(options.find((option) => option.value === value)?.label ?? value);
</script>

<button
  type="button"
  class="input row"
  popovertarget={id}
  aria-haspopup="listbox"
  aria-label="{label}: {shown ?? placeholder}"
>
  <span class={['grow clip', { muted: shown === undefined }]}>{shown ?? placeholder}</span>
  <ChevronDown size={14} />
</button>
<Popover {id}>
  {#snippet children(close)}
    <OptionList
      {label}
      {options}
      chosen={value === undefined ? [] : [value]}
      onleave={close}
      onpick={(picked) => {
        close();
        onchange(picked);
      }}
    />
  {/snippet}
</Popover>

<style>
  button {
    gap: var(--space-1);
    padding-right: var(--space-1);
  }
</style>
