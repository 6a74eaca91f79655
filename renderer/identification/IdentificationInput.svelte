<!-- An identification scheme, with the order or the restrictions that it takes. -->
<script lang="ts">
  import type { FullIdentification, SchemeName } from '#core/analyses/identification/schema.ts';
  import { formContext, type InputProps } from '#renderer/form/context.ts';
  import RefusalNote from '#renderer/form/RefusalNote.svelte';
  import MultiPicker from '#renderer/ui/MultiPicker.svelte';
  import { readIdentification } from './editing.ts';
  import SignScheme from './SignScheme.svelte';

  let { label, path, value, placeholder, onchange }: InputProps = $props();
  const form = formContext();

  const SCHEMES: Record<SchemeName, { name: string; meaning: string }> = {
    cholesky: { name: 'Recursive order (Cholesky)', meaning: 'No shock moves an earlier series on impact.' },
    'long-run': {
      name: 'Long-run order',
      meaning: 'No shock has a lasting effect on the sum of an earlier series.',
    },
    sign: { name: 'Signs, zeros and narrative', meaning: 'Name a shock, then click a cell for +, − or 0.' },
    model: { name: 'The model’s own shocks', meaning: 'For a model that is given in structural form.' },
    'reduced-form': {
      name: 'None (reduced form)',
      meaning: 'A unit move in one equation’s error. For responses only.',
    },
  };

  const given = $derived(readIdentification(value));
  const { scheme } = $derived(given);
  /** What each scheme held when it was left, so that a look at another loses nothing. */
  const setAside: Partial<Record<string, unknown>> = {};

  function choose(next: string): void {
    if (scheme) setAside[scheme] = value;
    onchange(next === '' ? undefined : (setAside[next] ?? next));
  }

  function edit(fields: Partial<FullIdentification>): void {
    const kept = Object.entries({ ...given, ...fields }).filter(
      ([, entry]) => [entry ?? []].flat().length > 0,
    );
    onchange(kept.length > 1 ? Object.fromEntries(kept) : scheme);
  }
</script>

<div class="stack">
  <select aria-label={label} value={scheme ?? ''} onchange={(event) => choose(event.currentTarget.value)}>
    <option value="">Default: {placeholder}</option>
    {#each Object.entries(SCHEMES) as [key, { name }] (key)}<option value={key}>{name}</option>{/each}
  </select>
  {#if scheme}<p class="muted small">{SCHEMES[scheme]?.meaning}</p>{/if}
  {#if scheme === 'cholesky' || scheme === 'long-run'}
    <MultiPicker
      label="Order"
      options={form.series.map((name) => ({ value: name, label: name }))}
      values={given.order ?? form.series}
      onchange={(order) => edit({ order })}
    />
    <RefusalNote path="{path}.order" />
  {:else if scheme === 'sign'}
    <SignScheme {path} {given} onedit={edit} />
  {/if}
</div>
