<!-- Fits the simulated data, once or many times, and shows the estimates against the truth. -->
<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import Square from '@lucide/svelte/icons/square';
  import Target from '@lucide/svelte/icons/target';
  import { counted } from '#core/diagnostics/wording.ts';
  import { limits } from '#core/spec/limits.ts';
  import { onCommand } from '#renderer/app/commands.svelte.ts';
  import { stopJob } from '#renderer/app/jobs.ts';
  import { app } from '#renderer/app/state.svelte.ts';
  import { progressInWords } from '#renderer/app/wording.ts';
  import NumberBox from '#renderer/form/NumberBox.svelte';
  import LivePage from '#renderer/results/LivePage.svelte';
  import type { PageSource } from '#renderer/results/source.ts';
  import { api, byId, call } from '#renderer/service.ts';
  import Button from '#renderer/ui/Button.svelte';
  import Notice from '#renderer/ui/Notice.svelte';
  import State from '#renderer/ui/State.svelte';
  import { attempt } from '#renderer/ui/toasts.svelte.ts';
  import { startRecovery, type Simulation } from './actions.ts';

  interface Props {
    simulation: Simulation;
    /** The title of the model that is fitted. */
    fitted: string | undefined;
    /** The spec has been accepted. */
    ready: boolean;
  }

  let { simulation, fitted, ready }: Props = $props();
  const USUAL_COUNT = 100;

  const { id, replications, outOfDate, fault } = $derived(simulation);
  const job = $derived(app.jobs.find((candidate) => candidate.simulation === id));
  const done = $derived(outOfDate ? 0 : replications);
  let typed = $state<unknown>();
  const count = $derived(typed ?? USUAL_COUNT);
  const isValid = $derived(
    Number.isInteger(count) && Number(count) >= 1 && Number(count) <= limits.replications,
  );

  const source: PageSource = {
    load(_page, choices) {
      void [replications, outOfDate];
      return call(api.simulations[':id'].recovery.page.$post({ ...byId(id), json: { choices } }));
    },
  };

  const start = (wanted: number): Promise<unknown> => attempt(() => startRecovery(id, wanted));
  onCommand(
    'run',
    () => start(done === 0 ? 1 : Number(count)),
    () => ready && isValid && !job,
  );
  onCommand('stop', () => job && stopJob(job));
</script>

<div class="row bar">
  {#if job}
    <Button icon={Square} onclick={() => attempt(() => job && stopJob(job))}>Stop</Button>
    <progress value={job.fraction} aria-label="Progress of the fits"></progress>
    <span class="figures">{progressInWords(job)}</span>
  {:else}
    {#if done === 0}
      <Button variant="primary" icon={Play} disabled={!ready} onclick={() => start(1)}>Fit these data</Button>
    {:else}
      <span class="muted">{counted(done, 'fit')} so far. Ask for more to add to them.</span>
    {/if}
    <span class="grow"></span>
    <span class="muted">Replications</span>
    <span class="count">
      <NumberBox
        label="Replications"
        value={typed}
        placeholder={String(USUAL_COUNT)}
        integer
        min={1}
        max={limits.replications}
        start={USUAL_COUNT}
        onchange={(cell) => (typed = cell ?? undefined)}
      />
    </span>
    <Button
      variant={done === 0 ? 'plain' : 'primary'}
      disabled={!ready || !isValid || Number(count) <= done}
      onclick={() => start(Number(count))}
    >
      Simulate and fit many
    </Button>
  {/if}
</div>
{#if !isValid}
  <Notice tone="bad">Give a whole number, up to {counted(limits.replications, 'replication')}.</Notice>
{/if}
{#if fault}<Notice tone="bad">The fits ended early: {fault}</Notice>{/if}
{#if job}
  <p class="muted">You can work elsewhere meanwhile. Stop keeps the fits that have finished.</p>
{:else if replications > 0}
  {#if outOfDate}
    <Notice tone="warning">
      The settings have changed since these fits were made. Fit again to bring them up to date.
    </Notice>
  {/if}
  <LivePage {source} page="recovery" />
{:else}
  <State
    icon={Target}
    title="Would a fit find these parameters?"
    text="The {fitted} model is fitted to the simulated data without being told the truth. One fit sets its estimates against the truth. Many, each on fresh data, show its bias and how often its intervals hold the truth."
  />
{/if}

<style>
  .count {
    display: grid;
    width: 80px;
  }
  .bar {
    min-height: 30px;
  }
</style>
