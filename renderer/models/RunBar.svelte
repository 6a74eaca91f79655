<!-- Under a model's form: Run, and how large the run will be or what stands in its way. -->
<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import Square from '@lucide/svelte/icons/square';
  import type { Snippet } from 'svelte';
  import { formatNumber } from '#core/views/format.ts';
  import type { CheckedSpec } from '#electron/service/tasks/runs.ts';
  import type { RunOverview } from '#electron/service/use-cases/overview.ts';
  import { runCommand, shortcutOf } from '#renderer/app/commands.svelte.ts';
  import { fileSize } from '#core/views/format.ts';
  import { duration } from '#renderer/app/wording.ts';
  import Button from '#renderer/ui/Button.svelte';
  import Fold from '#renderer/ui/Fold.svelte';
  import { isUnderWay } from './runs.ts';

  interface Props {
    accepted: CheckedSpec | undefined;
    refused: boolean;
    /** The label of a field that has yet to be filled in. */
    awaited: string | undefined;
    starting: boolean;
    /** Seconds, judged from a pilot. */
    expected: number | undefined;
    run: RunOverview | undefined;
    onrefusal: () => void;
    children: Snippet;
  }

  let { accepted, refused, awaited, starting, expected, run, onrefusal, children }: Props = $props();
  const LARGE_BYTES = 20 * 2 ** 20;

  const running = $derived(run !== undefined && isUnderWay(run) && !run.outOfDate);

  const time = $derived.by(() => {
    if (run?.status === 'done' && !run.outOfDate) return `took ${duration(run.seconds.total)}`;
    return expected !== undefined && `about ${duration(Math.ceil(expected)).replace('.0', '')}`;
  });

  function sizeOf({ observations, settings: { chains, draws }, bytes }: CheckedSpec): string[] {
    return [
      [`${formatNumber(observations)} observations`, bytes > LARGE_BYTES && fileSize(bytes)],
      [chains > 0 && `${chains} × ${formatNumber(draws)} draws`, time],
    ].map((line) => line.filter(Boolean).join(' · '));
  }
</script>

{#if accepted && accepted.warnings.length > 0}
  <div class="warnings">
    <Fold title="Worth a look" summary={String(accepted.warnings.length)}>
      <ul class="stack small">
        {#each accepted.warnings as warning, i (i)}<li>{warning}</li>{/each}
      </ul>
    </Fold>
  </div>
{/if}
<div class="row bar">
  <Button
    variant={running ? 'plain' : 'primary'}
    icon={running ? Square : Play}
    title={shortcutOf(running ? 'stop' : 'run')}
    aria-busy={starting}
    onclick={(event) => event.detail < 2 && runCommand(running ? 'stop' : 'run')}
  >
    {running ? 'Stop' : 'Run'}
  </Button>
  <div class="grow small muted figures size">
    {#if awaited}
      Choose the {awaited.toLowerCase()} first.
    {:else if refused}
      <button class="link refused" onclick={onrefusal}>A setting needs mending</button>
    {:else if accepted}
      {#each sizeOf(accepted) as line, i (i)}<div class="clip">{line}</div>{/each}
    {/if}
  </div>
  {@render children()}
</div>

<style>
  .bar {
    gap: 10px;
    margin-right: -6px;
  }
  .bar > :global(button:first-child) {
    width: 78px;
    height: 32px;
  }
  .size {
    line-height: 1.3;
  }
  .refused {
    color: var(--bad);
  }
  .warnings {
    --accent: var(--warning);
    margin: calc(-1px - var(--space-3)) calc(-1 * var(--space-4)) var(--space-3);
    padding: 0 var(--space-4);
    background: var(--warning-soft);
  }
  ul {
    max-height: 160px;
    overflow: auto;
  }
</style>
