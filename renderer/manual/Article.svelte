<!-- A page of the manual, scrolled to the passage that `address` names. -->
<script lang="ts">
  import { on } from 'svelte/events';
  import type { ManualPage } from './pages.ts';

  let { page, address, onlink }: { page: ManualPage; address: string; onlink: (address: string) => void } =
    $props();

  function follow(event: MouseEvent): void {
    const href = (event.target as Element).closest('a')?.getAttribute('href');
    if (!href) return;
    event.preventDefault();
    onlink(href.slice(1));
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<article aria-label={page.title} tabindex="0" {@attach (article) => on(article, 'click', follow)}>
  {#each page.passages as passage, i (i)}
    <div {@attach (element) => void (passage.address === address && element.scrollIntoView())}>
      <!-- eslint-disable-next-line svelte/no-at-html-tags -- The program's own docs, with their markup escaped. -->
      {@html passage.html}
    </div>
  {/each}
</article>

<style>
  article {
    padding-right: var(--space-4);
    overflow: auto;
    line-height: 1.55;
  }
  article :global {
    h1 {
      font-size: var(--text-title);
    }
    h2,
    h3 {
      padding-top: var(--space-3);
    }
    p,
    ul,
    ol,
    pre,
    table {
      margin: var(--space-2) 0;
    }
    ul,
    ol {
      padding-left: var(--space-5);
    }
    ul {
      list-style: disc;
    }
    a {
      color: var(--accent);
    }
    img {
      max-width: 100%;
      border: 1px solid var(--line);
      border-radius: var(--radius);
    }
    code {
      font:
        12px ui-monospace,
        Consolas,
        monospace;
    }
    pre {
      padding: var(--space-3);
      border-radius: var(--radius);
      background: var(--chrome);
      white-space: pre-wrap;
    }
    table {
      border-collapse: collapse;
    }
    th,
    td {
      padding: var(--space-1) var(--space-3) var(--space-1) 0;
      border-bottom: 1px solid var(--line);
      text-align: left;
      vertical-align: top;
    }
    th {
      color: var(--muted);
      font-weight: 500;
    }
  }
</style>
