<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Plus from '@lucide/svelte/icons/plus';
  import { tick } from 'svelte';
  import type { ProjectOverview } from '#electron/service/use-cases/overview.ts';
  import { moveFocus } from '#renderer/ui/keys.ts';
  import Menu from '#renderer/ui/Menu.svelte';
  import type { MenuItem } from '#renderer/ui/menu.ts';
  import { commandItem, itemCommands, runCommand } from './commands.svelte.ts';
  import { openProject, splitPath } from './projects.ts';
  import { sections } from './sections.ts';
  import { app, type Place } from './state.svelte.ts';
  import StatusIcon from './StatusIcon.svelte';

  let { project, current }: { project: ProjectOverview; current: Place } = $props();
  const MOST_RECENT = 4;

  const others = $derived(
    app.overview?.recent.filter((path) => path !== project.path).slice(0, MOST_RECENT) ?? [],
  );
  const projectMenu = $derived<MenuItem[]>([
    commandItem('new-project'),
    commandItem('open-project'),
    ...others.map((path) => ({ label: splitPath(path).name, hint: 'Recent', run: () => openProject(path) })),
    'separator',
    commandItem('open-data'),
    commandItem('open-draws'),
    'separator',
    commandItem('save-as'),
    commandItem('close-project'),
    'separator',
    commandItem('manual'),
    commandItem('shortcuts'),
  ]);

  const marked = (section: string, item?: number): 'page' | undefined =>
    current.section === section && current.item === item ? 'page' : undefined;

  let list: HTMLElement;
  // Apart from `current`, which is a new object after any change to the project.
  const place = $derived(`${current.section} ${current.item}`);
  $effect(() => {
    void place;
    list.querySelector('[aria-current]')?.scrollIntoView({ block: 'nearest' });
  });

  async function openMenu(row: HTMLElement, section: string, item: number): Promise<void> {
    app.go(section, item);
    await tick();
    row.querySelector<HTMLElement>('[popovertarget]')?.click();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Delete' && (event.target as HTMLElement).ariaCurrent) runCommand('delete');
    else moveFocus(event, '.heading, .item', 'down')?.click();
  }
</script>

<nav aria-label="Project" data-pane>
  <header class="row">
    <Menu variant="quiet" items={projectMenu} title={project.path} aria-label="Project menu: {project.name}">
      <span class="clip name">{project.name}</span><ChevronDown size={14} />
    </Menu>
  </header>
  <div class="sections" bind:this={list} role="presentation" {onkeydown}>
    {#each sections as { id, title, icon: Glyph, items } (id)}
      <button
        class="row heading"
        aria-current={marked(id)}
        aria-label={items && `${title}: ${items.add}`}
        title={items?.add}
        onclick={() => app.go(id)}
      >
        <Glyph size={14} />
        <span class="grow eyebrow">{title}</span>
        {#if items}<Plus size={14} />{/if}
      </button>
      <ul aria-label={title}>
        {#each items?.list(project) ?? [] as item (item.id)}
          <li
            oncontextmenu={(event) => event.preventDefault()}
            onauxclick={(event) => event.button === 2 && openMenu(event.currentTarget, id, item.id)}
          >
            <button
              class="row item"
              aria-current={marked(id, item.id)}
              title={item.name}
              onclick={() => app.go(id, item.id)}
              ondblclick={() => runCommand('rename')}
            >
              <span class="grow clip">{item.name}</span>
              {#if item.status}<StatusIcon status={item.status} />{/if}
            </button>
            {#if marked(id, item.id)}<span class="more">
                <Menu label="Actions for {item.name}" items={itemCommands()} />
              </span>{/if}
          </li>
        {/each}
      </ul>
    {/each}
  </div>
</nav>

<style>
  nav {
    display: flex;
    flex-direction: column;
    border-right: 1px solid var(--line);
    background: var(--chrome);
  }
  header {
    flex: none;
    height: var(--bar);
    padding: 0 6px;
  }
  header > :global(button) {
    max-width: 100%;
  }
  .name {
    color: var(--text);
    font-weight: 600;
  }
  .sections {
    padding: 0 var(--space-2) var(--space-4);
    overflow: auto;
  }
  .heading,
  .item {
    width: 100%;
    height: var(--control);
    padding: 0 var(--space-2);
    border-radius: var(--radius);
  }
  .heading {
    color: var(--muted);
  }
  ul {
    margin-bottom: var(--space-2);
  }
  .item {
    padding-left: 30px;
  }
  .heading:hover,
  .item:hover {
    background: var(--hover);
  }
  .sections [aria-current] {
    background: var(--raised);
    box-shadow: 0 0 0 1px var(--line);
    font-weight: 500;
  }
  li {
    position: relative;
  }
  .more {
    position: absolute;
    top: 0;
    right: 0;
    border-radius: var(--radius);
    background: var(--raised);
  }
  li:not(:hover) .more:not(:focus-within) {
    opacity: 0;
  }
</style>
