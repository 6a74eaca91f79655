<!-- One restriction of the grid, with the horizons at which it holds. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import type { Restriction } from '#core/analyses/identification/schema.ts';
  import Button from '#renderer/ui/Button.svelte';
  import { readHorizons, SYMBOLS, writeHorizons, type Sign } from './editing.ts';

  interface Props {
    restriction: Restriction;
    /** Undefined removes it. */
    onchange: (restriction: Restriction | undefined) => void;
    onadd: () => void;
  }

  let { restriction, onchange, onadd }: Props = $props();
  const name = $derived(`${restriction.series} after ${restriction.shock}`);
  let typed = $state<string>();
  const unreadable = $derived(typed !== undefined && !readHorizons(typed));

  function type(text: string): void {
    typed = text;
    const horizons = readHorizons(text);
    if (horizons) onchange({ ...restriction, horizons: horizons.join() === '0' ? undefined : horizons });
  }
</script>

<div class="row">
  <span class="name clip" title={name}>{name}</span>
  <div class="row">
    <select
      aria-label="Sign of {name}"
      value={restriction.sign}
      onchange={(event) => onchange({ ...restriction, sign: event.currentTarget.value as Sign })}
    >
      {#each Object.entries(SYMBOLS) as [sign, symbol] (sign)}<option value={sign}>{symbol}</option>{/each}
    </select>
    <input
      class="horizons"
      aria-label="Horizons of {name}"
      aria-invalid={unreadable}
      spellcheck="false"
      value={typed ?? writeHorizons(restriction.horizons)}
      oninput={(event) => type(event.currentTarget.value)}
      onblur={() => (typed = undefined)}
    />
    <label class="row small" title="Restrict the sum of the responses up to each horizon">
      <input
        type="checkbox"
        checked={restriction.cumulative}
        onchange={(event) =>
          onchange({ ...restriction, cumulative: event.currentTarget.checked || undefined })}
      />
      Sum
    </label>
    <Button icon={Plus} label="Restrict {name} at later horizons too" onclick={onadd} />
    <Button icon={X} label="Remove the restriction on {name}" onclick={() => onchange(undefined)} />
  </div>
</div>

<style>
  .row {
    gap: 2px var(--space-1);
  }
  .row:has(> .name) {
    flex-wrap: wrap;
  }
  .name {
    flex: 1 1 140px;
  }
  select,
  label {
    flex: none;
  }
  .horizons {
    width: 96px;
  }
  [aria-invalid='true'] {
    color: var(--bad);
  }
</style>
