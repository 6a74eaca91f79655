<!-- The tabs of a finished run. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import type { RawSpec } from '#core/models/family.ts';
  import type { Link } from '#core/views/view.ts';
  import type { JobState } from '#electron/service/jobs.ts';
  import type { RunOverview } from '#electron/service/use-cases/overview.ts';
  import { progressInWords } from '#renderer/app/wording.ts';
  import LivePage from '#renderer/results/LivePage.svelte';
  import { showParameter, type PageSource } from '#renderer/results/source.ts';
  import { api, byId, call } from '#renderer/service.ts';
  import Button from '#renderer/ui/Button.svelte';
  import Loaded from '#renderer/ui/Loaded.svelte';
  import Menu from '#renderer/ui/Menu.svelte';
  import { resource } from '#renderer/ui/resource.svelte.ts';
  import State from '#renderer/ui/State.svelte';
  import TabbedPane from '#renderer/ui/TabbedPane.svelte';
  import { attempt } from '#renderer/ui/toasts.svelte.ts';
  import { addVariant, runLonger } from './actions.ts';
  import { analysesIn, nameOf, pageOf, type Analyses } from './analyses.ts';
  import type { StoredModel } from './draft.svelte.ts';
  import { runTabs, type RunTab } from './run-tabs.ts';
  import { choicesOn, keepChoices, shownPage, showPage } from './shown-pages.ts';

  interface Props {
    run: RunOverview;
    job: JobState | undefined;
    model: StoredModel;
    analyses: Analyses;
  }

  let { run, job, model, analyses }: Props = $props();
  const id = $derived(run.id);
  const revision = $derived(run.revision);
  /** Changes whenever a page may have. */
  const edition = $derived(`${revision} ${run.analyses.length}`);

  const tabs = resource(async (): Promise<RunTab[]> => {
    void revision;
    const [pages, { spec }] = await Promise.all([
      call(api.runs[':id'].pages.$get(byId(id))),
      call(api.runs[':id'].$get(byId(id))),
    ]);
    const asked = analysesIn(spec as RawSpec).map((entry) => ({
      id: pageOf(nameOf(entry)),
      title: analyses.titleOf(entry),
      analysis: nameOf(entry),
    }));
    return runTabs(pages, asked);
  });

  const source: PageSource = {
    get run() {
      return id;
    },
    load(page, choices) {
      void edition;
      return call(api.runs[':id'].page.$post({ ...byId(id), json: { page, choices } }));
    },
  };

  function follow(link: Link): Promise<unknown> {
    if ('parameter' in link) return showParameter(source, link.parameter);
    return 'extendBy' in link ? runLonger(id, link.extendBy) : addVariant(model, id, link.variant);
  }
</script>

{#snippet settings(name: string)}
  <Button icon={SlidersHorizontal} onclick={() => attempt(() => analyses.edit(name, id))}>
    Edit analysis
  </Button>
{/snippet}

<Loaded from={tabs}>
  {#snippet children(listed)}
    {@const tab = listed.find((candidate) => candidate.id === shownPage(model.id)) ?? listed[0]}
    {@const { id: page, analysis } = tab}
    {@const outcome = run.analyses.find(({ name }) => name === analysis)}
    <TabbedPane label="Results" tabs={listed} shown={tab} onselect={(next) => showPage(model.id, next)}>
      {#snippet beside()}
        {#if analyses.offered.length > 0}<Menu
            variant="quiet"
            icon={Plus}
            aria-label="Add analysis"
            items={analyses.addMenu(id)}
          >
            Analysis
          </Menu>{/if}
      {/snippet}
      {#if analysis !== undefined && !outcome}
        <State
          kind={job ? 'busy' : 'empty'}
          title={job ? progressInWords(job) : 'This analysis has not been worked out yet'}
        />
      {:else if analysis !== undefined && outcome?.failure}
        <State kind="error" title="This analysis gave no result" text={outcome.failure}>
          {@render settings(analysis)}
        </State>
      {:else}
        <LivePage
          {source}
          {page}
          initial={choicesOn(model.id, page)}
          onchoices={(choices) => keepChoices(model.id, page, choices)}
          onlink={follow}
          pending={job && progressInWords(job)}
        >
          {#snippet tools()}{#if analysis !== undefined}{@render settings(analysis)}{/if}{/snippet}
        </LivePage>
      {/if}
    </TabbedPane>
  {/snippet}
</Loaded>
