<!-- A chart, heatmap or network, laid out for the width that it is given. -->
<script lang="ts">
  import { layOutFigure } from '#core/views/echarts/figure.ts';
  import type { DrawnView, Link } from '#core/views/view.ts';
  import { themeName } from './theme.ts';
  import Tile from './Tile.svelte';

  let { view, onlink }: { view: DrawnView; onlink?: (link: Link) => void } = $props();
  const SETTLE_MS = 80;

  let width = $state(0);
  const figure = $derived(width > 0 ? layOutFigure(view, { width }, themeName()) : undefined);

  /** While the window is being resized the figure waits, and is laid out once at the end. */
  function measure(element: HTMLElement): () => void {
    let timer: ReturnType<typeof setTimeout>;
    width = element.clientWidth;
    const observer = new ResizeObserver(() => {
      clearTimeout(timer);
      timer = setTimeout(() => (width = element.clientWidth), SETTLE_MS);
    });
    observer.observe(element);
    return () => {
      clearTimeout(timer);
      observer.disconnect();
    };
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="figure" tabindex={figure && figure.width > width ? 0 : undefined} {@attach measure}>
  {#if figure?.legend}<Tile tile={figure.legend} />{/if}
  {#each figure?.rows ?? [] as tiles, i (i)}
    <div class="tiles">
      {#each tiles as tile, j (j)}<Tile {tile} {onlink} />{/each}
    </div>
  {/each}
</div>

<style>
  .figure {
    overflow: auto hidden;
  }
  .tiles {
    display: flex;
  }
</style>
