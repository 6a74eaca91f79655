<!-- The grid of signs, the horizons at which each holds, and the narrative. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import {
    DEFAULT_ROTATIONS,
    namedShocks,
    type FullIdentification,
    type Restriction,
  } from '#core/analyses/identification/schema.ts';
  import { formContext } from '#renderer/form/context.ts';
  import NumberBox from '#renderer/form/NumberBox.svelte';
  import RefusalNote from '#renderer/form/RefusalNote.svelte';
  import { isWithin } from '#renderer/form/values.ts';
  import Button from '#renderer/ui/Button.svelte';
  import Fold from '#renderer/ui/Fold.svelte';
  import { freshShockName, withSign } from './editing.ts';
  import NarrativeRow from './NarrativeRow.svelte';
  import RestrictionRow from './RestrictionRow.svelte';
  import SignGrid from './SignGrid.svelte';

  interface Props {
    path: string;
    given: Partial<FullIdentification>;
    onedit: (fields: Partial<FullIdentification>) => void;
  }

  let { path, given, onedit }: Props = $props();
  const form = formContext();
  const { restrictions = [], narrative = [] } = $derived(given);

  /** A spec knows a shock only once it is restricted, so the grid remembers its own columns. */
  let columns = $state<string[]>([]);
  const known = $derived([...new Set([...columns, ...namedShocks(given)])]);
  const shocks = $derived(known.length > 0 ? known : [freshShockName([])]);
  const isRefused = (field: string): boolean => isWithin(form.refusal?.field, `${path}.${field}`);

  function setRestrictions(next: Restriction[]): void {
    columns = shocks;
    onedit({ restrictions: next.toSorted((a, b) => columns.indexOf(a.shock) - columns.indexOf(b.shock)) });
  }

  /** With no new name, the shock goes. */
  function rename(old: string, name?: string): void {
    const renamed = <Entry extends { shock: string }>(entries: Entry[]): Entry[] =>
      entries.flatMap((entry) => (entry.shock !== old ? [entry] : name ? [{ ...entry, shock: name }] : []));
    columns = shocks.flatMap((shock) => (shock !== old ? [shock] : (name ?? [])));
    onedit({ restrictions: renamed(restrictions), narrative: renamed(narrative) });
  }

  function addLater(k: number): void {
    const { horizons = [0] } = restrictions[k];
    const last = Math.max(0, ...[horizons].flat().filter((horizon) => typeof horizon === 'number'));
    setRestrictions(restrictions.toSpliced(k + 1, 0, { ...restrictions[k], horizons: [last + 1] }));
  }

  function addEpisode(): void {
    const from = form.data.periods.at(-1) ?? '';
    onedit({ narrative: [...narrative, { shock: shocks[0], from, sign: 'positive' }] });
  }
</script>

<SignGrid
  series={form.series}
  {shocks}
  {restrictions}
  onsign={(shock, series, sign) => setRestrictions(withSign(restrictions, shock, series, sign))}
  onrename={rename}
  onadd={() => (columns = [...shocks, freshShockName(shocks)])}
/>
<RefusalNote path="{path}.restrictions" />
<div>
  {#if restrictions.length > 0}
    <Fold
      title="Horizons"
      summary={restrictions.some((entry) => entry.horizons) ? undefined : 'on impact'}
      reveal={isRefused('restrictions') && form.refusal?.field !== `${path}.restrictions`}
    >
      <ul class="stack">
        {#each restrictions as restriction, k (k)}
          <li>
            <RestrictionRow
              {restriction}
              onchange={(next) =>
                setRestrictions(next ? restrictions.with(k, next) : restrictions.toSpliced(k, 1))}
              onadd={() => addLater(k)}
            />
            <RefusalNote path="{path}.restrictions[{k}]" />
          </li>
        {/each}
        <li class="muted small">0 is the impact. Write, for example, “0-3” or “0, long-run”.</li>
      </ul>
    </Fold>
  {/if}
  <Fold
    title="Narrative"
    summary={narrative.length > 0 ? String(narrative.length) : undefined}
    reveal={isRefused('narrative')}
  >
    <ul class="stack">
      {#each narrative as episode, k (k)}
        <li>
          <NarrativeRow
            {episode}
            {shocks}
            onchange={(next) =>
              onedit({ narrative: next ? narrative.with(k, next) : narrative.toSpliced(k, 1) })}
          />
          <RefusalNote path="{path}.narrative[{k}]" />
        </li>
      {:else}
        <li class="muted small">What you know of a shock at a date: its sign, or its part in a surprise.</li>
      {/each}
      <li><Button icon={Plus} onclick={addEpisode}>Add an episode</Button></li>
    </ul>
  </Fold>
  <Fold title="Rotations" reveal={isRefused('maxRotations')}>
    <div class="settings">
      <span>Most tries a draw</span>
      <NumberBox
        label="Most tries a draw"
        integer
        min={1}
        value={given.maxRotations}
        start={DEFAULT_ROTATIONS}
        placeholder={String(DEFAULT_ROTATIONS)}
        onchange={(cell) => onedit({ maxRotations: (cell ?? undefined) as number | undefined })}
      />
      <span>Weights for zeros</span>
      <select
        aria-label="Weights for zeros"
        value={given.zeroWeights ?? 'unit-free'}
        onchange={(event) =>
          onedit({ zeroWeights: event.currentTarget.value === 'arias' ? 'arias' : undefined })}
      >
        <option value="unit-free">Free of units</option>
        <option value="arias">As in Arias et al.</option>
      </select>
    </div>
    <RefusalNote path="{path}.maxRotations" />
  </Fold>
</div>

<style>
  .settings {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: center;
    gap: var(--space-2);
  }
</style>
