<!-- Invites a data file. A file may be dropped anywhere in the window. -->
<script lang="ts">
  import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';
  import { runCommand } from '#renderer/app/commands.svelte.ts';
  import Button from '#renderer/ui/Button.svelte';
</script>

<section class="stack" aria-label="Add data">
  <FileSpreadsheet size={28} strokeWidth={1.5} />
  <h2>Start from your data</h2>
  <p class="muted">Drop a CSV or Excel file here, or paste cells from a spreadsheet.</p>
  <Button variant="primary" onclick={() => runCommand('open-data')}>Open a data file…</Button>
  <button class="link small" onclick={() => runCommand('open-draws')}>
    Diagnose draws from another sampler…
  </button>
</section>

<style>
  section {
    align-items: center;
    padding: var(--space-5);
    border: 1.5px dashed var(--line-strong);
    border-radius: var(--radius-large);
    background: var(--surface);
    text-align: center;
  }
  section > :global(svg) {
    color: var(--accent);
  }
  p {
    margin: -4px 0 var(--space-1);
  }
</style>
