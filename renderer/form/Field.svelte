<!-- One field: its label, its input, a line of help with its default, and the refusal that names it. -->
<script lang="ts">
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import type { FormField } from '#core/spec/form.ts';
  import Fold from '#renderer/ui/Fold.svelte';
  import { formContext } from './context.ts';
  import { customInputs } from './custom-inputs.ts';
  import RefusalNote from './RefusalNote.svelte';
  import SpanInput from './SpanInput.svelte';
  import Value from './Value.svelte';
  import { blank, changesIn, entriesOf, inBrief, isSpan, isWithin, valueAt } from './values.ts';

  interface Props {
    field: FormField;
    path: string;
    value: unknown;
    onchange: (value: unknown) => void;
    /** For a group: draw it as a fold. */
    folded?: boolean;
  }

  let { field, path, value, onchange, folded = false }: Props = $props();
  const form = formContext();
  const id = $props.id();
  const LONGEST_LABEL = 14;
  const LONGEST_PLACEHOLDER = { narrow: 11, wide: 22 };

  const { shape, label } = $derived(field);
  const Custom = $derived(isSpan(shape) ? SpanInput : field.input && customInputs[field.input]);
  const Editor = $derived(Custom ?? Value);
  /** A group without a default is there only if the user asks for it. */
  const switched = $derived(
    !Custom && shape.kind === 'group' && !field.required && field.default === undefined,
  );
  const narrow = $derived(shape.kind === 'number' || shape.kind === 'toggle');
  /** A number always fits beside its label; other short inputs do unless the label is long. */
  const beside = $derived(
    !Custom &&
      (narrow ||
        (['text', 'choice', 'union', 'tuple'].includes(shape.kind) && label.length <= LONGEST_LABEL)),
  );
  const usual = $derived(
    field.automatic ?? (field.default === undefined ? '' : inBrief(shape, field.default)),
  );
  const isSet = $derived(value !== undefined && !field.required);
  const placeholder = $derived.by(() => {
    const comesTo = field.automatic && !isSet ? valueAt(form.resolved, path) : undefined;
    if (shape.kind === 'number' && typeof comesTo === 'number') return String(Number(comesTo.toPrecision(6)));
    if (field.required) return undefined;
    return usual.length > LONGEST_PLACEHOLDER[narrow ? 'narrow' : 'wide'] ? 'automatic' : usual || 'none';
  });
  const refused = $derived(form.refusedAt === path);
  const changes = $derived(Object.keys(entriesOf(value)).length);
</script>

{#snippet editor()}
  <Editor {shape} {label} {path} {value} {onchange} fallback={field.default} {placeholder} />
{/snippet}

{#snippet help()}
  <p id="{id}-help" class="help muted small">
    {field.help}
    {#if usual && shape.kind !== 'group' && (isSet || usual !== placeholder)}Default: {usual}.{/if}
  </p>
  <RefusalNote {path} />
{/snippet}

{#snippet group()}
  {#if switched}
    <label class="row">
      <input type="checkbox" checked={isSet} onchange={() => onchange(isSet ? undefined : blank(shape))} />
      <span class="name">{folded ? (field.automatic ? 'Set these myself' : 'Use this') : label}</span>
    </label>
  {/if}
  {@render help()}
  {#if !switched || isSet}<div class="members">{@render editor()}</div>{/if}
{/snippet}

{#if folded}
  <Fold
    title={label}
    summary={switched && isSet ? 'on' : changesIn(changes)}
    reveal={isWithin(form.refusal?.field, path)}
  >
    <div role="group" aria-label={label} data-field={path}>{@render group()}</div>
  </Fold>
{:else if shape.kind === 'group' && !Custom}
  <div class="open" role="group" aria-label={label} data-field={path}>
    {#if !switched}<span class="name">{label}</span>{/if}
    {@render group()}
  </div>
{:else}
  <div
    class={['field', { beside, narrow, refused }]}
    role="group"
    aria-describedby="{id}-help"
    data-field={path}
  >
    <div class="row head">
      <span class="name">{label}</span>
      {#if isSet}
        <button
          type="button"
          class="reset"
          aria-label="Reset {label}"
          title="Back to the default"
          onclick={() => onchange(undefined)}
        >
          <RotateCcw size={12} />
        </button>
      {/if}
    </div>
    {@render editor()}
    <div class="below">{@render help()}</div>
  </div>
{/if}

<style>
  .field {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-items: center;
    gap: 3px var(--space-2);
  }
  .beside {
    grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
  }
  .beside.narrow {
    grid-template-columns: minmax(0, 1fr) clamp(96px, 100% - 220px, 60% - 0.6 * var(--space-2));
  }
  .head {
    gap: 2px;
    min-height: 20px;
  }
  .name {
    font-weight: 500;
  }
  .reset {
    display: grid;
    flex: none;
    width: 20px;
    height: 20px;
    place-items: center;
    border-radius: var(--radius);
    color: var(--accent);
  }
  .reset:hover {
    background: var(--accent-soft);
  }
  .below {
    grid-column: 1 / -1;
  }
  /* Help comes straight after the first line; what a union unfolds comes after the help. */
  .field > :global(.detail) {
    grid-column: 1 / -1;
    order: 1;
  }
  .help {
    line-height: 1.35;
  }
  .members {
    margin-top: var(--space-2);
  }
  .open > .members {
    margin-left: 3px;
    padding-left: 10px;
    border-left: 1px solid var(--line);
  }
  .refused {
    --line-strong: var(--bad);
  }
  .refused :global(:focus-visible) {
    outline-color: var(--bad);
  }
</style>
