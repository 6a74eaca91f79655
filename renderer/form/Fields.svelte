<!-- The fields of one object: the basic ones first, then a fold for each group, and one for the rest. -->
<script lang="ts">
  import type { FormField } from '#core/spec/form.ts';
  import Fold from '#renderer/ui/Fold.svelte';
  import { formContext } from './context.ts';
  import { customInputs } from './custom-inputs.ts';
  import Field from './Field.svelte';
  import { changesIn, isConstant, isWithin, kept, pathTo, withEntry, type Entries } from './values.ts';

  interface Props {
    fields: FormField[];
    path: string;
    value: Entries;
    onchange: (value: Entries) => void;
    /** Shows the fields that are not basic too, as suits a short form. */
    unfolded?: boolean;
  }

  let { fields, path, value, onchange, unfolded = false }: Props = $props();
  const form = formContext();

  const editable = $derived(
    fields.filter((field) => !isConstant(field.shape) || (field.default === undefined && !field.required)),
  );
  const leads = (field: FormField): boolean => field.basic === true || field.required;
  const folds = (field: FormField): boolean =>
    field.shape.kind === 'group' && !leads(field) && !(field.input && customInputs[field.input]);
  const others = $derived(editable.filter((field) => !folds(field)));
  // Inside a group that had to be unfolded, a second fold is worth its click only if it hides several fields.
  const rest = $derived.by(() => {
    const advanced = others.filter((field) => !leads(field));
    return unfolded || (path !== '' && (advanced.length < 4 || !others.some((field) => field.basic)))
      ? []
      : advanced;
  });
  const changed = $derived(rest.filter((field) => value[field.key] !== undefined).length);
</script>

{#snippet entry(field: FormField, folded = false)}
  <Field
    {field}
    {folded}
    path={pathTo(path, field.key)}
    value={value[field.key]}
    onchange={(next) => onchange(withEntry(value, field.key, kept(field, next)))}
  />
{/snippet}

<div class="fields">
  {#each others.filter((field) => !rest.includes(field)) as field (field.key)}{@render entry(field)}{/each}
  {#if rest.length > 0 || editable.some(folds)}
    <div>
      {#each editable.filter(folds) as field (field.key)}{@render entry(field, true)}{/each}
      {#if rest.length > 0}
        <Fold
          title="More options"
          summary={changesIn(changed)}
          reveal={rest.some((field) => isWithin(form.refusal?.field, pathTo(path, field.key)))}
        >
          <div class="fields">
            {#each rest as field (field.key)}{@render entry(field)}{/each}
          </div>
        </Fold>
      {/if}
    </div>
  {/if}
</div>

<style>
  .fields {
    display: flex;
    flex-direction: column;
    gap: var(--space-3);
    min-width: 0;
  }
</style>
