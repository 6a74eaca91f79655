<!-- A number that may be left to the chart. Text that is no number is marked, and changes nothing. -->
<script lang="ts">
  import NumberBox from '#renderer/form/NumberBox.svelte';

  interface Props {
    label: string;
    value: unknown;
    onchange: (value: number | undefined) => void;
  }

  let { label, value, onchange }: Props = $props();
  let unread = $state<string>();

  function read(cell: unknown): void {
    unread = typeof cell === 'string' ? cell : undefined;
    onchange(typeof cell === 'number' ? cell : undefined);
  }
</script>

<NumberBox {label} placeholder="Automatic" value={value ?? unread} onchange={read} />
