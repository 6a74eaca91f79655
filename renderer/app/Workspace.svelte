<!-- An open project: the sidebar, the screen of what is chosen in it, and the status bar. -->
<script lang="ts">
  import type { ProjectOverview } from '#electron/service/use-cases/overview.ts';
  import Button from '#renderer/ui/Button.svelte';
  import State from '#renderer/ui/State.svelte';
  import { messageOf } from '#renderer/ui/toasts.svelte.ts';
  import { onCommand } from './commands.svelte.ts';
  import { deleteItem, renameItem } from './items.ts';
  import { closeProject, saveProjectAs } from './projects.ts';
  import { dropEdits, flushEdits } from './saving.ts';
  import type { Section, SectionItem } from './section.ts';
  import { sections } from './sections.ts';
  import Sidebar from './Sidebar.svelte';
  import { app, type Place } from './state.svelte.ts';
  import StatusBar from './StatusBar.svelte';
  import { forgetUndo } from './undo.ts';

  let { project }: { project: ProjectOverview } = $props();

  /** Where a project opens, and where the user lands when what they were looking at is deleted. */
  function usualPlace(): Place {
    const model = project.runs.at(-1)?.model ?? project.models.at(-1)?.id;
    return model === undefined
      ? { section: 'data', item: project.datasets.at(-1)?.id }
      : { section: 'models', item: model };
  }

  function resolve({ section: id, item: itemId }: Place): typeof shown | undefined {
    const section = sections.find((candidate) => candidate.id === id);
    const item = section?.items?.list(project).find((candidate) => candidate.id === itemId);
    return section && (item || itemId === undefined) ? { section, item } : undefined;
  }

  const shown: { section: Section; item?: SectionItem } = $derived(
    (app.place && resolve(app.place)) ?? resolve(usualPlace()) ?? { section: sections[0] },
  );
  const { section, item } = $derived(shown);
  const itemId = $derived(item?.id);

  async function duplicate(): Promise<void> {
    await flushEdits();
    if (item) app.go(section.id, await section.items?.duplicate?.(item.id));
  }

  function nextPane(): void {
    const panes = [...document.querySelectorAll<HTMLElement>('[data-pane]')].filter((pane) =>
      pane.checkVisibility(),
    );
    const current = panes.findLastIndex((pane) => pane.contains(document.activeElement));
    const pane = panes[(current + 1) % panes.length];
    (
      pane.querySelector<HTMLElement>('[aria-current=page], [aria-selected=true]') ??
      pane.querySelector<HTMLElement>('button, input, select')
    )?.focus();
  }

  const hasItem = (): boolean => itemId !== undefined;
  onCommand('save-as', saveProjectAs);
  onCommand('close-project', closeProject);
  onCommand('new-model', () => app.go('models'));
  onCommand('next-pane', nextPane);
  onCommand('rename', () => item && section.items && renameItem(section.items.kind, item), hasItem);
  onCommand(
    'delete',
    () => flushEdits().then(() => item && section.items && deleteItem(section.items.kind, item)),
    hasItem,
  );
  onCommand('duplicate', duplicate, () => hasItem() && section.items?.duplicate !== undefined);

  $effect(() => () => {
    forgetUndo();
    dropEdits();
  });
</script>

<div class="workspace">
  <Sidebar {project} current={{ section: section.id, item: itemId }} />
  <main>
    {#key `${section.id} ${itemId}`}
      <svelte:boundary onerror={(error) => console.error(error)}>
        <section.screen item={itemId} {project} />
        {#snippet failed(error, reset)}
          <State kind="error" title="This screen met a fault" text="{messageOf(error)} Your work is saved.">
            <Button onclick={reset}>Try again</Button>
          </State>
        {/snippet}
      </svelte:boundary>
    {/key}
  </main>
  <StatusBar path={project.path} readOnly={project.readOnly} />
</div>

<style>
  .workspace {
    display: grid;
    grid-template: minmax(0, 1fr) auto / clamp(196px, 15vw, 260px) minmax(0, 1fr);
    height: 100%;
  }
  main {
    display: flex;
    flex-direction: column;
  }
</style>
