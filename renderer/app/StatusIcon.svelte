<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Dot from '@lucide/svelte/icons/circle-dot';
  import CirclePause from '@lucide/svelte/icons/circle-pause';
  import CircleX from '@lucide/svelte/icons/circle-x';
  import Pencil from '@lucide/svelte/icons/pencil';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import Spinner from '#renderer/ui/Spinner.svelte';
  import type { Status } from './section.ts';

  let { status }: { status: Status } = $props();
  const glyphs = {
    good: Check,
    done: Dot,
    warning: TriangleAlert,
    bad: CircleX,
    stopped: CirclePause,
    stale: Pencil,
    busy: Spinner,
  };
  const Glyph = $derived(glyphs[status.kind]);
</script>

<span class={status.kind} role="img" aria-label={status.label} title={status.label}><Glyph size={14} /></span>

<style>
  span {
    display: flex;
    color: var(--muted);
  }
  .good {
    color: var(--good);
  }
  .warning {
    color: var(--warning);
  }
  .bad {
    color: var(--bad);
  }
</style>
