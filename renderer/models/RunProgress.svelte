<script lang="ts">
  import type { ChartView } from '#core/views/view.ts';
  import type { JobState } from '#electron/service/jobs.ts';
  import { progressInWords } from '#renderer/app/wording.ts';
  import Figure from '#renderer/results/Figure.svelte';
  import Spinner from '#renderer/ui/Spinner.svelte';

  let { job }: { job: JobState | undefined } = $props();
  /** Drawing costs time that the chains could use, so a short run is over before it starts. */
  const REDRAW_MS = 700;

  let traces = $state.raw<ChartView>();
  $effect(() => {
    const timer = setInterval(() => (traces = job?.traces ?? traces), REDRAW_MS);
    return () => clearInterval(timer);
  });
</script>

<!-- It scrolls, so the keyboard must reach it. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<section class="stack" aria-label="Progress" tabindex="0">
  <div class="row">
    <Spinner />
    <h2 class="figures">{job ? progressInWords(job) : 'Waiting'}</h2>
  </div>
  <progress value={job?.fraction ?? 0} aria-label="Progress of the run"></progress>
  <p class="muted small">
    You can work elsewhere meanwhile. A stopped run can be resumed, even after Lagwise is closed.
  </p>
  {#if traces}
    <h3>{traces.title}</h3>
    <Figure view={traces} />
    <p class="muted small">Chains that have converged overlap, and none of them drifts.</p>
  {/if}
</section>

<style>
  section {
    padding: var(--space-5);
    overflow: auto;
  }
  section > :global(*) {
    flex: none;
  }
  progress {
    width: 100%;
  }
  h3 {
    margin-top: var(--space-4);
  }
</style>
