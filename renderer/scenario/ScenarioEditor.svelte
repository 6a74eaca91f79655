<!-- A scenario's settings at the left; its paths at the right, to drag or to type. -->
<script lang="ts">
  import { namedShocks, withOther } from '#core/analyses/identification/schema.ts';
  import { countFrom } from '#core/results/quantities.ts';
  import type { FormField } from '#core/spec/form.ts';
  import { limits } from '#core/spec/limits.ts';
  import { formContext } from '#renderer/form/context.ts';
  import Fields from '#renderer/form/Fields.svelte';
  import Grid from '#renderer/form/Grid.svelte';
  import RefusalNote from '#renderer/form/RefusalNote.svelte';
  import { itemsOf, withEntry } from '#renderer/form/values.ts';
  import { readIdentification } from '#renderer/identification/editing.ts';
  import type { AnalysisEditorProps } from '#renderer/models/extensions.ts';
  import Fold from '#renderer/ui/Fold.svelte';
  import Notice from '#renderer/ui/Notice.svelte';
  import { Courses } from './courses.ts';
  import LiveCharts from './LiveCharts.svelte';

  let { fields, path, value, onchange, run }: AnalysisEditorProps = $props();
  const form = formContext();
  const PLACED_APART = ['name', 'driving', 'identification'];

  const fieldOf = (key: string): FormField | undefined => fields.find((field) => field.key === key);
  const unplaced = $derived(fields.filter(({ key }) => !PLACED_APART.includes(key)));
  // The paths keep their plain form among the other options, for an uncertainty that changes by step.
  const leading = $derived(unplaced.filter(({ key, basic }) => basic && key !== 'paths'));
  const others = $derived(unplaced.filter((field) => !leading.includes(field)));
  const only = (key: string): FormField[] => fields.filter((field) => field.key === key);
  const set = (key: string, next: unknown): void => onchange(withEntry(value, key, next));

  const identification = $derived(readIdentification(value.identification ?? form.spec.identification));
  const shocks = $derived(identification.scheme === 'sign' ? namedShocks(identification) : form.series);
  const causes = $derived(withOther(shocks, form.series.length));
  const driving = $derived(value.driving === undefined ? causes : itemsOf(value.driving).map(String));
  const paths = $derived(new Courses(value.paths, 'series'));
  const shockPaths = $derived(new Courses(value.shocks, 'shock'));
  const steps = $derived(
    countFrom(1, Math.min(limits.horizon, Number(value.horizon ?? fieldOf('horizon')?.default) || 1)),
  );

  function toggleDriving(shock: string): void {
    const next = causes.filter((cause) => driving.includes(cause) !== (cause === shock));
    set('driving', next.length === causes.length ? undefined : next);
  }
</script>

{#snippet table(label: string, key: string, names: string[], courses: Courses, periods?: string[])}
  <Grid
    {label}
    rowLabels={names}
    columnLabels={periods ?? steps.map((step) => `Step ${step}`)}
    rows={names.map((name) => courses.values(name))}
    onchange={(rows) => set(key, courses.withRows(names, rows))}
  />
{/snippet}

{#snippet tables(periods?: string[])}
  <div>
    <Fold title="Paths" open>
      {@render table('Path', 'paths', form.series, paths, periods)}
      <p class="muted small hint">Type or paste values. An empty cell is left to the model.</p>
    </Fold>
    <Fold title="Shock paths" open={value.shocks !== undefined}>
      {@render table('Shock', 'shocks', shocks, shockPaths, periods)}
      <p class="muted small hint">In standard deviations.</p>
    </Fold>
  </div>
  <RefusalNote path="{path}.paths" />
  <RefusalNote path="{path}.shocks" />
{/snippet}

<!-- A family may have a simpler scenario of its own, which keeps the plain form. -->
{#if !fieldOf('driving')}
  <Fields {fields} {path} {value} {onchange} />
{:else}
  <div class="editor">
    <div class="stack settings">
      <Fields fields={[...only('name'), ...leading]} {path} {value} {onchange} unfolded />
      <div role="group" aria-label="Driving shocks" data-field="{path}.driving">
        <span class="name">Driving shocks</span>
        <div class="row causes">
          {#each causes as shock (shock)}
            <label class="row">
              <input
                type="checkbox"
                checked={driving.includes(shock)}
                onchange={() => toggleDriving(shock)}
              />
              <span class="clip">{shock}</span>
            </label>
          {/each}
        </div>
        <p class="muted small">{fieldOf('driving')?.help}</p>
        <RefusalNote path="{path}.driving" />
      </div>
      <Fields fields={only('identification')} {path} {value} {onchange} />
      <Fold title="More options">
        <Fields fields={others} {path} {value} {onchange} unfolded />
      </Fold>
    </div>
    <div class="stack">
      {#if run === undefined}
        <Notice>Once the model has run, you can drag these paths and watch the other series follow.</Notice>
        {@render tables()}
      {:else}
        <LiveCharts {run} entry={value} {paths} onpaths={(next) => set('paths', next)} children={tables} />
      {/if}
    </div>
  </div>
{/if}

<style>
  .editor {
    display: grid;
    grid-template-columns: 276px minmax(0, 1fr);
    align-items: start;
    gap: var(--space-5);
  }
  .settings {
    gap: var(--space-3);
  }
  .name {
    font-weight: 500;
  }
  .causes {
    flex-wrap: wrap;
    gap: var(--space-1) var(--space-3);
    margin: var(--space-1) 0;
  }
  .causes label {
    gap: 6px;
  }
  .hint {
    margin-top: var(--space-1);
  }
</style>
