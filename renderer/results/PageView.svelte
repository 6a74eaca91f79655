<!-- Any page of views with its controls: a tab of results, a parameter's plots, a simulation, a comparison. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { applyEdits } from '#core/views/edits.ts';
  import type { Choice, Page } from '#core/views/page.ts';
  import type { Link, View } from '#core/views/view.ts';
  import State from '#renderer/ui/State.svelte';
  import { messageOf } from '#renderer/ui/toasts.svelte.ts';
  import Notice from '#renderer/ui/Notice.svelte';
  import EditChart from './EditChart.svelte';
  import { editsKey, keptEdits } from './kept-edits.ts';
  import PageControls from './PageControls.svelte';
  import TextCard from './TextCard.svelte';
  import { viewActions, type ViewActionProps } from './view-actions.ts';
  import ViewCard from './ViewCard.svelte';

  interface Props {
    page: Page;
    /** The next version of the page is on its way. */
    busy?: boolean;
    onchoose?: (id: string, value: Choice) => void;
    onlink?: (link: Link) => void;
    /** How to ask for the page again, where it is a run's. */
    origin?: Omit<ViewActionProps, 'view' | 'edits'>;
    /** Buttons beside the controls. */
    tools?: Snippet;
    /** What is being worked out, which a page with no views yet says instead. */
    pending?: string;
  }

  let {
    page,
    busy = false,
    onchoose,
    onlink,
    origin = { run: undefined, page: '', choices: {} },
    tools,
    pending,
  }: Props = $props();
  // A verdict comes before the controls, which do not bear on it.
  const lead = $derived(page.views[0]?.kind === 'text' && page.views[0].tone ? page.views[0] : undefined);
</script>

{#snippet actions(view: View)}
  {@const key = editsKey(origin, view)}
  {@const edits = keptEdits.get(key)}
  <EditChart {view} {edits} onchange={(next) => keptEdits.set(key, next)} />
  {#each viewActions as Action (Action)}<Action {view} {edits} {...origin} />{/each}
{/snippet}

<div class="page" aria-busy={busy}>
  {#if lead}<TextCard view={lead} {onlink}>{@render actions(lead)}</TextCard>{/if}
  <div class="toolbar">
    {#if onchoose && page.controls.length > 0}<PageControls
        controls={page.controls}
        {onchoose}
      />{/if}{@render tools?.()}
  </div>
  <div class="views">
    {#each page.views.slice(lead ? 1 : 0) as view, i (`${i} ${view.id}`)}
      <svelte:boundary>
        {#if view.kind === 'text'}
          <TextCard {view} {onlink}>{@render actions(view)}</TextCard>
        {:else}
          <ViewCard view={applyEdits(view, keptEdits.get(editsKey(origin, view)))} {onlink}>
            {@render actions(view)}
          </ViewCard>
        {/if}
        {#snippet failed(error)}
          <Notice tone="bad">“{view.title}” could not be drawn: {messageOf(error)}</Notice>
        {/snippet}
      </svelte:boundary>
    {/each}
  </div>
  {#if page.views.length === 0}<State
      kind={pending ? 'busy' : 'empty'}
      title={pending ?? 'There is nothing to show here'}
    />{/if}
</div>

<style>
  .page,
  .views {
    display: flex;
    flex-direction: column;
    gap: var(--space-4);
    min-width: 0;
  }
  .toolbar {
    display: flex;
    align-items: flex-start;
    justify-content: space-between;
    gap: var(--space-4);
  }
  .toolbar:not(:has(:global(*))) {
    display: none;
  }
  .views {
    gap: var(--space-5);
  }
  [aria-busy='true'] .views {
    opacity: 0.5;
    transition: opacity 0.2s 0.25s;
  }
</style>
