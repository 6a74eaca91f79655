<!-- One choice of how a file is read. Left alone, it shows what was detected and stays automatic. -->
<script lang="ts" generics="Value extends string">
  interface Props {
    label: string;
    options: readonly (readonly [value: Value, label: string])[];
    value: Value | undefined;
    /** What no choice comes to. */
    detected?: string;
    /** Names "no choice" where nothing is detected. */
    unset?: string;
    onchange: (value: Value | undefined) => void;
  }

  let { label, options, value, detected, unset = 'Automatic', onchange }: Props = $props();
  const id = $props.id();
  const listed = $derived(
    value === undefined || options.some(([known]) => known === value)
      ? options
      : [...options, [value, value] as const],
  );
  const automatic = $derived(
    value !== undefined || detected === undefined
      ? unset
      : `${options.find(([known]) => known === detected)?.[1] ?? detected} (auto)`,
  );
</script>

<label for={id}>{label}</label>
<select
  {id}
  class={{ chosen: value !== undefined }}
  value={listed.findIndex(([known]) => known === value)}
  onchange={(event) => onchange(listed[Number(event.currentTarget.value)]?.[0])}
>
  <option value={-1}>{automatic}</option>
  {#each listed as [, text], i (i)}<option value={i}>{text}</option>{/each}
</select>

<style>
  .chosen {
    border-color: var(--accent);
  }
</style>
