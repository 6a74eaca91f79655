<!-- The ranking of some finished runs, with the two ways to make more of them comparable. -->
<script lang="ts">
  import type { Page } from '#core/views/page.ts';
  import type { ProjectOverview, RunOverview } from '#electron/service/use-cases/overview.ts';
  import { app } from '#renderer/app/state.svelte.ts';
  import { isUnderWay } from '#renderer/models/runs.ts';
  import LivePage from '#renderer/results/LivePage.svelte';
  import type { PageSource } from '#renderer/results/source.ts';
  import { api, call } from '#renderer/service.ts';
  import Button from '#renderer/ui/Button.svelte';
  import { attempt } from '#renderer/ui/toasts.svelte.ts';
  import { choose } from './selection.ts';

  let { project, runs }: { project: ProjectOverview; runs: RunOverview[] } = $props();
  let offers = $state.raw({ refit: [] as number[], backtest: [] as number[] });
  let asking = $state(false);
  const busy = $derived(asking || runs.some(isUnderWay));

  const source: PageSource = {
    async load(_page, choices) {
      const json = { runs: runs.map(({ id }) => id), choices };
      const { page, ...offered } = await call(api.comparisons.page.$post({ json }));
      offers = offered;
      return page as Page;
    },
  };

  async function ask(work: () => Promise<unknown>): Promise<void> {
    asking = true;
    await attempt(work);
    asking = false;
  }

  async function refit(): Promise<void> {
    const replaced = offers.refit;
    const added = await app.change(api.comparisons.refit.$post({ json: { runs: replaced } }));
    choose(project, replaced, false);
    choose(project, added.runs, true);
  }

  const backtest = (): Promise<unknown> =>
    app.change(api.comparisons.backtest.$post({ json: { runs: offers.backtest } }));
</script>

<LivePage {source} page="comparison">
  {#snippet tools()}
    <div class="row">
      {#if offers.refit.length > 0}
        <Button
          variant="primary"
          title="Runs copies of these models on the periods that all cover, with the first one’s data and transforms"
          disabled={busy}
          onclick={() => ask(refit)}
        >
          Refit on the common sample
        </Button>
      {/if}
      {#if offers.backtest.length > 0}
        <Button
          title="Adds a backtest to each run that has none"
          disabled={busy}
          onclick={() => ask(backtest)}
        >
          Backtest them
        </Button>
      {/if}
    </div>
  {/snippet}
</LivePage>
