<!-- One panel of a figure. It keeps its room from the start, and is drawn when it comes near the screen. -->
<script lang="ts">
  import { mountTile } from '#core/views/echarts/mount.ts';
  import type { Tile } from '#core/views/echarts/tile.ts';
  import type { Link } from '#core/views/view.ts';
  import { themeName } from './theme.ts';

  let { tile, onlink }: { tile: Tile; onlink?: (link: Link) => void } = $props();
  let near = $state(false);

  function watch(element: HTMLElement): () => void {
    const observer = new IntersectionObserver((entries) => (near = entries.at(-1)?.isIntersecting ?? false), {
      rootMargin: '400px',
      scrollMargin: '400px',
    });
    observer.observe(element);
    return () => observer.disconnect();
  }

  function draw(element: HTMLElement): (() => void) | undefined {
    return near ? mountTile(element, tile, themeName(), (link) => onlink?.(link)) : undefined;
  }

  function followByKey(event: KeyboardEvent): void {
    if (event.key === 'Enter' && tile.link) onlink?.(tile.link);
  }

  const role = $derived(
    tile.link && onlink ? { role: 'link', tabindex: 0, onkeydown: followByKey } : { role: 'img' },
  );
</script>

<div
  {...role}
  aria-label={tile.label}
  style:width="{tile.width}px"
  style:height="{tile.height}px"
  {@attach watch}
  {@attach draw}
></div>

<style>
  div {
    flex: none;
  }
</style>
