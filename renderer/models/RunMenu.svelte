<!-- Which of a model's runs is shown. Earlier ones are kept. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Dot from '@lucide/svelte/icons/dot';
  import History from '@lucide/svelte/icons/history';
  import Trash from '@lucide/svelte/icons/trash';
  import type { RunOverview } from '#electron/service/use-cases/overview.ts';
  import { deleteItem } from '#renderer/app/items.ts';
  import { moment } from '#renderer/app/wording.ts';
  import Menu from '#renderer/ui/Menu.svelte';
  import type { MenuItem } from '#renderer/ui/menu.ts';
  import { outcomeOf } from './runs.ts';

  let { runs, shown, onpick }: { runs: RunOverview[]; shown: RunOverview; onpick: (id: number) => void } =
    $props();

  const items = $derived<MenuItem[]>([
    ...runs.toReversed().map((run) => ({
      label: `Run ${run.id}`,
      detail:
        outcomeOf(run).label +
        (run.outOfDate ? `, with other ${run.outOfDate === 'data' ? 'data' : 'settings'}` : ''),
      hint: moment(run.created),
      icon: run.id === shown.id ? Check : Dot,
      run: () => onpick(run.id),
    })),
    'separator',
    {
      label: `Delete run ${shown.id}`,
      icon: Trash,
      run: () => deleteItem('runs', { id: shown.id, name: `Run ${shown.id}` }),
    },
  ]);
</script>

<Menu variant="quiet" icon={History} title="Earlier runs" {items}>
  Run {shown.id} · {moment(shown.created)}
</Menu>
