<!-- The frame of every screen: a bar with its title and actions, an optional form at the left, and its content. -->
<script lang="ts" module>
  let formShown = $state(true);
</script>

<script lang="ts">
  import PanelLeft from '@lucide/svelte/icons/panel-left';
  import { tick, type Snippet } from 'svelte';
  import { commands } from '#core/commands.ts';
  import { focusRefusal } from '#renderer/form/context.ts';
  import Button from '#renderer/ui/Button.svelte';
  import Menu from '#renderer/ui/Menu.svelte';
  import type { MenuItem } from '#renderer/ui/menu.ts';
  import { itemCommands, onCommand, runCommand } from './commands.svelte.ts';

  interface Props {
    title: string;
    subtitle?: string;
    /** Buttons at the right of the bar. */
    actions?: Snippet;
    /** Goes into the bar's menu, above Rename, Duplicate and Delete. */
    menu?: MenuItem[];
    form?: Snippet;
    /** Stays in sight under the form. */
    formFooter?: Snippet;
    /** The content pads and scrolls itself. */
    bare?: boolean;
    children: Snippet;
  }

  let { title, subtitle, actions, menu = [], form, formFooter, bare = false, children }: Props = $props();
  const itemMenu = $derived(itemCommands());
  const items = $derived<MenuItem[]>([
    ...menu,
    ...(menu.length > 0 && itemMenu.length > 0 ? ['separator' as const] : []),
    ...itemMenu,
  ]);

  onCommand(
    'toggle-form',
    () => (formShown = !formShown),
    () => form !== undefined,
  );

  /** Puts the cursor on the field that was refused. */
  export async function showRefusal(): Promise<void> {
    formShown = true;
    await tick();
    focusRefusal(document);
  }
</script>

<header class="row">
  {#if form}
    <span class="toggle">
      <Button
        icon={PanelLeft}
        label={commands['toggle-form'].label}
        aria-expanded={formShown}
        onclick={() => runCommand('toggle-form')}
      />
    </span>
  {/if}
  <h1 class="clip">{title}</h1>
  <span class="grow clip muted">{subtitle}</span>
  {@render actions?.()}
  {#if items.length > 0}<Menu label="More actions" {items} />{/if}
</header>
<div class="body">
  {#if form}
    <section class="form" aria-label="Settings" hidden={!formShown} data-pane>
      <div class="scroller">{@render form()}</div>
      {#if formFooter}<div class="footer">{@render formFooter()}</div>{/if}
    </section>
  {/if}
  <div class={['content', { padded: !bare }]} data-pane>{@render children()}</div>
</div>

<style>
  header {
    flex: none;
    height: var(--bar);
    padding: 0 var(--space-3) 0 var(--space-5);
    border-bottom: 1px solid var(--line);
  }
  .toggle {
    display: flex;
    margin: 0 -4px 0 -14px;
  }
  .body {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .form:not([hidden]) {
    display: flex;
    flex: none;
    flex-direction: column;
    width: clamp(316px, 24vw, 400px);
    border-right: 1px solid var(--line);
    background: var(--panel);
  }
  .scroller {
    flex: 1;
    padding: var(--space-4);
    overflow: hidden auto;
  }
  .footer {
    padding: var(--space-3) var(--space-4);
    border-top: 1px solid var(--line);
  }
  .content {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
  .padded {
    gap: var(--space-5);
    padding: var(--space-5);
    overflow: auto;
    scrollbar-gutter: stable;
  }
</style>
