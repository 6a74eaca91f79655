<!-- A run's default report in one click, with the other ways to take its results out beside it. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import FileDown from '@lucide/svelte/icons/file-down';
  import { reportFormats } from '#core/report/formats.ts';
  import type { RunOverview } from '#electron/service/use-cases/overview.ts';
  import { onCommand, runCommand } from '#renderer/app/commands.svelte.ts';
  import Button from '#renderer/ui/Button.svelte';
  import Menu from '#renderer/ui/Menu.svelte';
  import type { MenuItem } from '#renderer/ui/menu.ts';
  import { openDefaultReport } from './actions.svelte.ts';
  import { exportDefaultReport, exportDraws, formatMenu } from './files.ts';

  let { run }: { run: RunOverview } = $props();
  const disabled = $derived(run.status !== 'done');

  const items = $derived<MenuItem[]>([
    ...formatMenu('Export', reportFormats, (format) => exportDefaultReport(run, format)),
    'separator',
    { label: 'Edit as a new report', run: () => openDefaultReport(run.id) },
    { label: 'Save the draws for R', hint: '.csv', disabled: !run.convergence, run: () => exportDraws(run) },
  ]);

  onCommand(
    'export-report',
    () => exportDefaultReport(run, 'html'),
    () => !disabled,
  );
</script>

<span class="row">
  <Button icon={FileDown} {disabled} onclick={() => runCommand('export-report')}>Export report</Button>
  <Menu icon={ChevronDown} label="Other exports" {disabled} {items} />
</span>

<style>
  span {
    flex: none;
    gap: 0;
  }
</style>
