<!-- Values by name: pick the names, then fill in each. -->
<script lang="ts">
  import MultiPicker from '#renderer/ui/MultiPicker.svelte';
  import { formContext, optionsFor, type InputProps } from './context.ts';
  import Item from './Item.svelte';
  import Value from './Value.svelte';
  import { blank, entriesOf, withEntry } from './values.ts';

  let { shape, label, path, value, fallback, placeholder, onchange }: InputProps<'record'> = $props();
  const form = formContext();
  const entries = $derived(entriesOf(value ?? fallback));
  const options = $derived.by(() => {
    const { key } = shape;
    if (key.kind === 'choice')
      return key.options.map((option) => ({ ...option, value: String(option.value) }));
    return key.kind === 'text' ? optionsFor(key.input, form) : undefined;
  });

  function setNames(names: string[]): void {
    onchange(
      Object.fromEntries(
        names.map((name) => [name, Object.hasOwn(entries, name) ? entries[name] : blank(shape.item)]),
      ),
    );
  }
</script>

<div class="stack">
  <MultiPicker
    {label}
    {placeholder}
    options={options ?? []}
    creatable={!options}
    values={Object.keys(entries)}
    onchange={setNames}
  />
  {#each Object.entries(entries) as [name, entry] (name)}
    <Item title={name} onremove={() => onchange(withEntry(entries, name, undefined))}>
      <Value
        shape={shape.item}
        label="{label}, {name}"
        path="{path}.{name}"
        value={entry}
        onchange={(next) => onchange(withEntry(entries, name, next ?? blank(shape.item)))}
      />
    </Item>
  {/each}
</div>
