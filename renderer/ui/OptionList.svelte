<!-- The search box and list inside a picker. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import type { Option } from '#core/views/page.ts';
  import { positionAfter } from './keys.ts';
  import { matcher } from './search.ts';

  interface Props {
    label: string;
    options: Option[];
    chosen: string[];
    multiple?: boolean;
    /** Whatever is typed can be picked too. */
    creatable?: boolean;
    onpick: (value: string) => void;
    onleave: () => void;
  }

  let { label, options, chosen, multiple = false, creatable = false, onpick, onleave }: Props = $props();
  const id = $props.id();
  /** Daily data have thousands of periods: only those around the active one are drawn. */
  const MOST_DRAWN = 400;

  let query = $state('');
  const found = $derived.by(() => {
    const matches = matcher(query);
    const typed = query.trim();
    const listed = options.filter((option) => matches(option.label));
    const exact = listed.filter((option) => option.label.toLowerCase() === typed.toLowerCase());
    const fresh = creatable && typed && exact.length === 0 ? [{ value: typed, label: `Add “${typed}”` }] : [];
    return [...fresh, ...exact, ...listed.filter((option) => !exact.includes(option))];
  });
  // svelte-ignore state_referenced_locally
  let active = $state(
    multiple
      ? 0
      : Math.max(
          0,
          options.findIndex((option) => option.value === chosen[0]),
        ),
  );
  const first = $derived(Math.max(0, Math.min(active - MOST_DRAWN / 2, found.length - MOST_DRAWN)));

  $effect(() => {
    const option = document.getElementById(`${id}-${active}`);
    requestAnimationFrame(() => option?.scrollIntoView({ block: 'nearest' }));
  });

  function pick(value: string): void {
    if (query)
      active = Math.max(
        0,
        options.findIndex((option) => option.value === value),
      );
    query = '';
    onpick(value);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Tab') return onleave();
    const next = positionAfter(event.key, active, found.length, 'down');
    if (next === undefined && event.key !== 'Enter') return;
    event.preventDefault();
    if (next !== undefined) active = next;
    else if (found[active]) pick(found[active].value);
  }
</script>

<input
  role="combobox"
  aria-label="Search {label}"
  aria-expanded="true"
  aria-controls={id}
  aria-activedescendant={found[active] && `${id}-${active}`}
  placeholder={creatable ? 'Type a name' : 'Search'}
  spellcheck="false"
  bind:value={query}
  oninput={() => (active = 0)}
  {onkeydown}
/>
<ul
  {id}
  role="listbox"
  tabindex="-1"
  aria-label={label}
  aria-multiselectable={multiple}
  onmousedown={(event) => event.preventDefault()}
>
  {#each found.slice(first, first + MOST_DRAWN) as option, i (option.value)}
    {@const selected = chosen.includes(option.value)}
    <!-- The search box takes the keys. -->
    <!-- svelte-ignore a11y_click_events_have_key_events -->
    <li
      id="{id}-{first + i}"
      class={['row', { active: first + i === active }]}
      role="option"
      aria-selected={selected}
      onclick={() => pick(option.value)}
    >
      <Check size={14} visibility={selected ? 'visible' : 'hidden'} />
      <span class="clip">{option.label}</span>
    </li>
  {/each}
</ul>
{#if found.length > MOST_DRAWN}
  <p class="muted small">{MOST_DRAWN} of {found.length} shown. Type to narrow the list.</p>
{:else if found.length === 0 && !creatable}
  <p class="muted small">{query ? 'Nothing matches.' : 'There is nothing to choose from.'}</p>
{/if}

<style>
  input {
    width: 100%;
    margin-bottom: var(--space-1);
  }
  ul {
    max-height: 250px;
    overflow: auto;
  }
  li {
    height: 26px;
    padding: 0 var(--space-2);
    border-radius: var(--radius);
    cursor: pointer;
  }
  li:hover {
    background: var(--hover);
  }
  li.active {
    background: var(--accent-soft);
  }
  p {
    padding: var(--space-1) var(--space-2);
  }
</style>
