<!-- What the window shows while no project is open. -->
<script lang="ts">
  import BookOpen from '@lucide/svelte/icons/book-open';
  import FileChartLine from '@lucide/svelte/icons/file-chart-line';
  import DropZone from '#renderer/data/DropZone.svelte';
  import { openLab } from '#renderer/lab/actions.ts';
  import Examples from '#renderer/models/Examples.svelte';
  import Button from '#renderer/ui/Button.svelte';
  import { attempt } from '#renderer/ui/toasts.svelte.ts';
  import { runCommand } from './commands.svelte.ts';
  import { openProject, splitPath } from './projects.ts';

  let { recent }: { recent: string[] } = $props();
  const MOST_RECENT = 5;
</script>

<main>
  <div class="sheet">
    <header class="row">
      <img src="./icon.svg" alt="" width="40" height="40" />
      <div class="grow">
        <h1>Lagwise</h1>
        <p class="muted">Bayesian time-series analysis. Your data stay on this computer.</p>
      </div>
      <Button icon={BookOpen} onclick={() => runCommand('manual')}>Manual</Button>
    </header>
    <div class="ways">
      <DropZone />
      <section class="stack" aria-label="Recent projects">
        <h2 class="eyebrow">Recent projects</h2>
        <ul class="grow">
          {#each recent.slice(0, MOST_RECENT) as path (path)}
            {@const { name, folder } = splitPath(path)}
            <li>
              <button class="row recent" title={path} onclick={() => attempt(() => openProject(path))}>
                <FileChartLine size={15} />
                <span class="clip name">{name}</span>
                <span class="grow clip muted small">{folder}</span>
              </button>
            </li>
          {:else}
            <li class="muted">
              None yet. A project holds your data, models and results in one file, saved as you work.
            </li>
          {/each}
        </ul>
        <div class="row">
          <Button onclick={() => runCommand('open-project')}>Open project…</Button>
          <Button onclick={() => runCommand('new-project')}>New project…</Button>
          <Button onclick={() => attempt(openLab)}>Simulate data</Button>
        </div>
      </section>
    </div>
    <Examples />
  </div>
</main>

<style>
  main {
    height: 100%;
    overflow: auto;
    background: var(--panel);
  }
  .sheet {
    display: flex;
    flex-direction: column;
    gap: var(--space-5);
    max-width: 1040px;
    margin: auto;
    padding: var(--space-6);
  }
  header {
    gap: var(--space-3);
  }
  h1 {
    font-size: var(--text-title);
    letter-spacing: -0.02em;
    line-height: 1.2;
  }
  .ways {
    display: grid;
    grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
    gap: var(--space-6);
  }
  .recent {
    width: calc(100% + var(--space-4));
    height: var(--control);
    margin-left: calc(-1 * var(--space-2));
    padding: 0 var(--space-2);
    border-radius: var(--radius);
    color: var(--accent);
  }
  .recent:hover {
    background: var(--hover);
  }
  .name {
    font-weight: 500;
  }
</style>
