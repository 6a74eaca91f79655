<script lang="ts">
  import type { ReportItem } from '#core/report/items.ts';
  import Words from './Words.svelte';

  let { item, onchange }: { item: ReportItem & { kind: 'section' }; onchange: (item: ReportItem) => void } =
    $props();
</script>

<Words
  look="heading"
  label="Heading"
  placeholder="Heading"
  value={item.title}
  onchange={(title) => onchange({ ...item, title })}
/>
<Words
  look="text"
  label="Text under the heading"
  placeholder="Add text…"
  value={item.text}
  onchange={(text) => onchange({ ...item, text })}
/>
