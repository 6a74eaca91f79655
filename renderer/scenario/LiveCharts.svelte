<!-- A scenario as it is edited: its plausibility, and a chart to draw on for each series. -->
<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import { titleOf } from '#core/analyses/fans/style.ts';
  import { judge } from '#core/analyses/scenario/plausibility.ts';
  import type { RawSpec } from '#core/models/family.ts';
  import { formatFixed } from '#core/views/format.ts';
  import NumberBox from '#renderer/form/NumberBox.svelte';
  import Notice from '#renderer/ui/Notice.svelte';
  import State from '#renderer/ui/State.svelte';
  import type { Courses } from './courses.ts';
  import { LiveScenario } from './live.svelte.ts';
  import PathChart from './PathChart.svelte';

  interface Props {
    run: number;
    entry: RawSpec;
    paths: Courses;
    onpaths: (paths: unknown) => void;
    /** What follows the charts, given the steps' periods once they are known. */
    children: Snippet<[string[] | undefined]>;
  }

  let { run, entry, paths, onpaths, children }: Props = $props();
  const live = new LiveScenario(
    untrack(() => run),
    () => entry,
  );
  const { preview, problem } = $derived(live);
  const height = $derived((preview?.fans.length ?? 0) > 3 ? 168 : 210);
  const verdict = $derived(preview && judge(preview.plausibility, preview.baseline));
</script>

<!-- Its height is fixed, so that the charts never move under the pointer. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="verdict" role="status" aria-label="Plausibility" tabindex="0">
  {#if problem}
    <Notice tone="bad">{problem}</Notice>
  {:else if preview && verdict}
    <Notice tone={verdict.tone}>
      <strong>{verdict.headline}.</strong>
      {verdict.sentences[0]}
      <p class="small">
        {preview.warnings.at(-1) ??
          verdict.sentences.at(1) ??
          'Drag across a chart to hold its series to a path.'}
      </p>
    </Notice>
  {/if}
</div>

{#if preview}
  <div class={['charts', { stale: problem }]}>
    {#each preview.fans as fan (fan.series)}
      {@const { series } = fan}
      {@const values = paths.values(series)}
      {@const sd = paths.sd(series)}
      <section aria-label={series}>
        <header class="row">
          <h3 class="grow clip">{titleOf(fan, { descriptions: false })}</h3>
          {#if values.length > 0}
            {#if !Array.isArray(sd)}
              <span
                class="row sd muted small"
                title="The standard deviation about the path. With 0 it holds exactly."
              >
                ± <NumberBox
                  label="Uncertainty of {series}"
                  placeholder="0"
                  value={sd}
                  onchange={(cell) => onpaths(paths.withSd(series, cell ?? undefined))}
                />
              </span>
            {/if}
            <button
              type="button"
              class="link small"
              aria-label="Free {series}"
              onclick={() => onpaths(paths.withRows([series], []))}
            >
              Free
            </button>
          {/if}
        </header>
        <PathChart
          {fan}
          {values}
          {height}
          dates={preview}
          onsteps={(steps) => onpaths(paths.withSteps(series, steps))}
        />
      </section>
    {/each}
  </div>
  <p class="row muted small">
    <span class="grow">
      Blue: the scenario’s median, 68% and 90% bands. Grey: the {preview.baseline === 'history'
        ? 'data'
        : 'forecast'}. Double-click a point to free it.
    </span>
    <span class="figures">
      {preview.draws === 1 ? 'Exact' : `${formatFixed(preview.draws, 0)} draws`}{preview.rough && !problem
        ? ', refining…'
        : ''}
    </span>
  </p>
{:else if !problem}
  <State kind="busy" title="Reading the draws" />
{/if}
{@render children(preview?.periods)}

<style>
  .verdict {
    display: grid;
    flex: none;
    height: 72px;
    overflow-y: auto;
  }
  strong {
    font-weight: 600;
  }
  .charts {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(240px, 1fr));
    gap: var(--space-1) var(--space-2);
  }
  .stale {
    filter: saturate(0.2);
  }
  section {
    min-width: 0;
  }
  header {
    height: var(--control);
    padding: 0 var(--space-3) 0 var(--space-2);
  }
  .sd {
    --control: 22px;
    gap: var(--space-1);
    width: 64px;
  }
</style>
