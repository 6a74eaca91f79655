<!-- The form of any spec or analysis. It never changes `value`: it hands `onchange` a copy that holds only what the user set. -->
<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import type { RawSpec } from '#core/models/family.ts';
  import type { Grids } from '#core/spec/field.ts';
  import type { FormField } from '#core/spec/form.ts';
  import Notice from '#renderer/ui/Notice.svelte';
  import { noFormData, setFormContext, type FormData, type Refusal } from './context.ts';
  import Fields from './Fields.svelte';
  import { followSeries } from './follow-series.ts';
  import { isWithin, itemsOf } from './values.ts';

  interface Props {
    fields: FormField[];
    value: RawSpec;
    onchange: (value: RawSpec) => void;
    data?: FormData;
    /** The model's spec, where `value` is only a part of it. */
    spec?: RawSpec;
    /** Where `value` lies in that spec: `analyses[1]`. */
    path?: string;
    refusal?: Refusal;
    /** With every default filled in: blank fields show what they come to. */
    resolved?: RawSpec;
    /** Names for the rows and columns of matrices, beyond those that the series give. */
    grids?: Grids;
    /** Takes the place of the generic fields. It may use `Field` and `Fields`. */
    children?: Snippet;
    /** Comes after the fields, and may claim a refusal as they do. */
    after?: Snippet;
  }

  let {
    fields,
    value,
    onchange,
    data = noFormData,
    spec,
    path = '',
    refusal,
    resolved,
    grids = {},
    children,
    after,
  }: Props = $props();

  const onScreen = new SvelteSet<string>();
  const series = $derived(itemsOf((spec ?? value).series).map(String));
  const refusedAt = $derived(
    [...onScreen].filter((shown) => isWithin(refusal?.field, shown)).sort((a, b) => b.length - a.length)[0],
  );

  function change(next: RawSpec): void {
    const seriesChanged = spec === undefined && next.series !== value.series;
    onchange(seriesChanged ? followSeries(fields, next, series, itemsOf(next.series).map(String)) : next);
  }

  setFormContext({
    get data() {
      return data;
    },
    get spec() {
      return spec ?? value;
    },
    get series() {
      return series;
    },
    get resolved() {
      return resolved;
    },
    get grids() {
      return grids;
    },
    get refusal() {
      return refusal;
    },
    get refusedAt() {
      return refusedAt;
    },
    register(shown) {
      untrack(() => onScreen.add(shown));
      return () => onScreen.delete(shown);
    },
  });
</script>

<div>
  {#if refusal && refusedAt === undefined}
    <div class="refusal" data-refusal tabindex="-1"><Notice tone="bad">{refusal.message}</Notice></div>
  {/if}
  {#if children}
    {@render children()}
  {:else}
    <Fields {fields} {path} {value} onchange={change} />
  {/if}
  {@render after?.()}
</div>

<style>
  .refusal {
    margin-bottom: var(--space-3);
  }
</style>
