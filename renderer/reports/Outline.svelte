<!-- A report's items in order. They are moved by dragging, or by their buttons. -->
<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import X from '@lucide/svelte/icons/x';
  import { tick } from 'svelte';
  import type { ReportItem } from '#core/report/items.ts';
  import Button from '#renderer/ui/Button.svelte';
  import { nameOf, type Preview } from './previews.svelte.ts';

  interface Props {
    items: ReportItem[];
    previews: Record<string, Preview> | undefined;
    current: string | undefined;
    onshow: (key: string) => unknown;
    onchange: (items: ReportItem[]) => void;
    onremove: (index: number) => void;
  }

  let { items, previews, current, onshow, onchange, onremove }: Props = $props();
  let drag = $state<{ from: number; to: number }>();

  async function move(from: number, to: number): Promise<void> {
    if (from === to || to < 0 || to >= items.length) return;
    const focused = document.activeElement as HTMLElement | null;
    const item = items[from];
    onchange(items.toSpliced(from, 1).toSpliced(to, 0, item));
    onshow(item.key);
    // An element loses the focus when it is moved.
    await tick();
    focused?.focus();
  }

  function dragOver(event: DragEvent, to: number): void {
    if (!drag) return;
    event.preventDefault();
    drag.to = to;
  }
</script>

<ul aria-label="Outline">
  {#each items as item, i (item.key)}
    {@const preview = previews?.[item.key]}
    {@const name = nameOf(item, preview)}
    <li
      class={[
        'row',
        item.kind,
        {
          lost: preview?.problem,
          above: drag?.to === i && i < drag.from,
          below: drag?.to === i && i > drag.from,
        },
      ]}
      draggable="true"
      ondragstart={() => (drag = { from: i, to: i })}
      ondragover={(event) => dragOver(event, i)}
      ondrop={() => drag && move(drag.from, i)}
      ondragend={() => (drag = undefined)}
    >
      <button
        class="grow clip"
        title={name}
        aria-current={item.key === current}
        onclick={() => onshow(item.key)}
      >
        {name}
      </button>
      <span class="row tools">
        <Button icon={ArrowUp} label="Move {name} up" onclick={() => move(i, i - 1)} />
        <Button icon={ArrowDown} label="Move {name} down" onclick={() => move(i, i + 1)} />
        <Button icon={X} label="Remove {name}" onclick={() => onremove(i)} />
      </span>
    </li>
  {/each}
</ul>

<style>
  ul {
    margin: calc(-1 * var(--space-2));
  }
  li {
    gap: 0;
    height: var(--control);
    padding-left: var(--space-5);
    border-radius: var(--radius);
  }
  li > button {
    height: 100%;
  }
  li:hover {
    background: var(--hover);
  }
  li:has([aria-current='true']) {
    background: var(--accent-soft);
  }
  .section {
    padding-left: var(--space-2);
    font-weight: 600;
  }
  .section > button {
    font-weight: inherit;
  }
  .lost {
    color: var(--bad);
  }
  .above {
    box-shadow: 0 -2px var(--accent);
  }
  .below {
    box-shadow: 0 2px var(--accent);
  }
  .tools {
    flex: none;
    gap: 0;
  }
  li:not(:hover, :focus-within) .tools {
    opacity: 0;
  }
</style>
