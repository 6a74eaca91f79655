<!-- Words in place of a chart's own, which a blank box leaves as they are. -->
<script lang="ts">
  import { longest } from '#core/report/items.ts';

  interface Props {
    label: string;
    usual: string | undefined;
    value: string | undefined;
    onchange: (value: string | undefined) => void;
  }

  let { label, usual, value = '', onchange }: Props = $props();
</script>

<label class="stack">
  <span class="muted">{label}</span>
  <input
    {value}
    placeholder={usual}
    maxlength={longest.title}
    oninput={(event) => onchange(event.currentTarget.value || undefined)}
  />
</label>
