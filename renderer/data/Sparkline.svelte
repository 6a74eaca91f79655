<!-- The shape of a series, with no axes. -->
<script lang="ts">
  import type { Values } from '#core/views/view.ts';

  let { values }: { values: Values } = $props();
  const [WIDTH, HEIGHT, MARGIN] = [110, 24, 2];

  const path = $derived.by(() => {
    const present = values.filter((value) => value !== null);
    const [low, high] = [Math.min(...present), Math.max(...present)];
    const steps = values.map((value, i) => {
      if (value === null) return '';
      const x = MARGIN + ((WIDTH - 2 * MARGIN) * i) / Math.max(1, values.length - 1);
      const y = HEIGHT - MARGIN - (HEIGHT - 2 * MARGIN) * (high > low ? (value - low) / (high - low) : 0.5);
      // A stroke of no length draws a dot, so a value between two gaps still shows.
      return (values[i - 1] ?? null) === null ? `M${x} ${y}h0` : `L${x} ${y}`;
    });
    return steps.join('');
  });
</script>

<svg width={WIDTH} height={HEIGHT} aria-hidden="true"><path d={path} /></svg>

<style>
  svg {
    display: block;
  }
  path {
    fill: none;
    stroke: var(--accent);
    stroke-linecap: round;
    stroke-linejoin: round;
    stroke-width: 1.4;
  }
</style>
