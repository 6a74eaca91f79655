<script lang="ts">
  import { moveFocus } from './keys.ts';

  interface Props {
    label: string;
    tabs: { id: string; title: string }[];
    selected: string | undefined;
    onselect: (id: string) => void;
  }

  let { label, tabs, selected, onselect }: Props = $props();
</script>

<div
  role="tablist"
  aria-label={label}
  tabindex="-1"
  onkeydown={(event) => moveFocus(event, 'button', 'across')?.click()}
>
  {#each tabs as tab (tab.id)}
    <button
      type="button"
      role="tab"
      aria-selected={tab.id === selected}
      tabindex={tab.id === selected ? 0 : -1}
      onclick={() => onselect(tab.id)}
    >
      {tab.title}
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 0 var(--space-4);
    min-width: 0;
  }
  button {
    height: 36px;
    border-block: 2px solid transparent;
    color: var(--muted);
    font-weight: 500;
    white-space: nowrap;
  }
  button:hover {
    color: var(--text);
  }
  button[aria-selected='true'] {
    border-bottom-color: var(--accent);
    color: var(--text);
  }
</style>
