<!-- The button that changes a picture's titles, limits and colours. Tables and text have none. -->
<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import type { ViewEdits } from '#core/views/edits.ts';
  import { isDrawn, type View } from '#core/views/view.ts';
  import Button from '#renderer/ui/Button.svelte';
  import { openDialog } from '#renderer/ui/dialogs.svelte.ts';
  import ChartDialog from './edit/ChartDialog.svelte';

  interface Props {
    view: View;
    edits: ViewEdits | undefined;
    onchange: (edits: ViewEdits) => void;
  }

  let { view, edits = {}, onchange }: Props = $props();

  async function edit(): Promise<void> {
    const next = isDrawn(view) && (await openDialog(ChartDialog, { view, initial: edits }));
    if (next) onchange(next);
  }
</script>

{#if isDrawn(view)}<Button icon={Pencil} label="Edit titles, axes and colours" onclick={edit} />{/if}
