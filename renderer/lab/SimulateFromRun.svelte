<script lang="ts">
  import Dices from '@lucide/svelte/icons/dices';
  import type { RunOverview } from '#electron/service/use-cases/overview.ts';
  import Button from '#renderer/ui/Button.svelte';
  import { attempt } from '#renderer/ui/toasts.svelte.ts';
  import { canSimulateFrom, simulateFromRun } from './actions.ts';

  let { run }: { run: RunOverview } = $props();
</script>

{#if canSimulateFrom(run)}
  <Button
    variant="quiet"
    icon={Dices}
    aria-label="Simulate from this fit"
    onclick={() => attempt(() => simulateFromRun(run.id))}
  >
    Simulate
  </Button>
{/if}
