<!-- Series down, shocks across. A click steps a cell through +, − and 0; those keys set it too. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import type { Restriction } from '#core/analyses/identification/schema.ts';
  import Button from '#renderer/ui/Button.svelte';
  import { inCell, nextSign, SYMBOLS, writeHorizons, type Sign } from './editing.ts';

  interface Props {
    series: string[];
    shocks: string[];
    restrictions: Restriction[];
    onsign: (shock: string, series: string, sign: Sign | undefined) => void;
    /** With no new name, the shock is to go. */
    onrename: (shock: string, name?: string) => void;
    onadd: () => void;
  }

  let { series, shocks, restrictions, onsign, onrename, onadd }: Props = $props();
  let body: HTMLElement;

  const KEYS = new Map<string, Sign | undefined>([
    ['+', 'positive'],
    ['-', 'negative'],
    ['0', 'zero'],
    ['Delete', undefined],
    ['Backspace', undefined],
  ]);

  function press(event: KeyboardEvent, i: number, j: number): void {
    const move = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -shocks.length, ArrowDown: shocks.length }[
      event.key
    ];
    if (event.ctrlKey || event.metaKey || (!move && !KEYS.has(event.key))) return;
    event.preventDefault();
    if (move) body.querySelectorAll('button')[i * shocks.length + j + move]?.focus();
    else onsign(shocks[j], series[i], KEYS.get(event.key));
  }

  function rename(input: HTMLInputElement, shock: string): void {
    const name = input.value.trim();
    if (name === '' || shocks.includes(name)) input.value = shock;
    else onrename(shock, name);
  }

  /** Enter takes the name, and does not submit the form. */
  function confirm(event: KeyboardEvent & { currentTarget: HTMLInputElement }, shock: string): void {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    rename(event.currentTarget, shock);
  }
</script>

<div class="scroller">
  <table aria-label="Signs of the responses">
    <thead>
      <tr>
        <td></td>
        {#each shocks as shock, j (j)}
          <th scope="col">
            <div class="shock">
              <input
                aria-label="Name of shock {j + 1}"
                spellcheck="false"
                value={shock}
                onchange={(event) => rename(event.currentTarget, shock)}
                onkeydown={(event) => confirm(event, shock)}
              />
              {#if shocks.length > 1}
                <button
                  type="button"
                  class="muted"
                  aria-label="Remove the shock {shock}"
                  onclick={() => onrename(shock)}
                >
                  <X size={12} />
                </button>
              {/if}
            </div>
          </th>
        {/each}
        {#if shocks.length < series.length}<td>
            <Button icon={Plus} label="Add a shock" onclick={onadd} />
          </td>{/if}
      </tr>
    </thead>
    <tbody bind:this={body}>
      {#each series as name, i (i)}
        <tr>
          <th scope="row" class="clip" title={name}>{name}</th>
          {#each shocks as shock, j (j)}
            {@const held = inCell(restrictions, shock, name)}
            {@const sign = held.at(0)?.sign}
            <td class="cell">
              <button
                type="button"
                class={sign}
                aria-label="{name} after {shock}: {held.map((entry) => entry.sign).join(', then ') || 'free'}"
                onclick={() => onsign(shock, name, nextSign(sign))}
                onkeydown={(event) => press(event, i, j)}
              >
                {#each held as entry, k (k)}
                  <strong>{SYMBOLS[entry.sign]}</strong>
                  {#if entry.horizons}<span class="small clip">{writeHorizons(entry.horizons)}</span>{/if}
                {/each}
              </button>
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .scroller {
    overflow-x: auto;
  }
  table {
    border-collapse: collapse;
  }
  th,
  td {
    padding: 0;
    font-weight: 400;
  }
  tbody th {
    max-width: 96px;
    padding-right: var(--space-2);
    text-align: right;
  }
  .shock {
    position: relative;
    padding: 0 1px var(--space-1);
  }
  .shock input {
    width: 100%;
    min-width: 66px;
    max-width: 104px;
    padding: 0 16px 0 6px;
    font-size: 12px;
    text-overflow: ellipsis;
  }
  .shock button {
    position: absolute;
    inset: 0 1px var(--space-1) auto;
    width: 17px;
  }
  .cell {
    border: 1px solid var(--line-strong);
  }
  .cell button {
    display: flex;
    align-items: center;
    justify-content: center;
    gap: var(--space-1);
    width: 100%;
    height: var(--control);
  }
  .cell button:hover {
    box-shadow: inset 0 0 0 1px var(--accent);
  }
  strong {
    font-size: var(--text-large);
    font-weight: 600;
  }
  .positive {
    background: var(--accent-soft);
    color: var(--accent);
  }
  .negative {
    background: var(--warning-soft);
    color: var(--warning);
  }
  .zero {
    background: var(--hover);
  }
</style>
