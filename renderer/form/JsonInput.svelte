<!-- For a value of a shape that no other input takes. Text that is not JSON is passed on as text, to be refused. -->
<script lang="ts">
  let { label, value, onchange }: { label: string; value: unknown; onchange: (value: unknown) => void } =
    $props();

  function read(text: string): unknown {
    try {
      return text.trim() === '' ? undefined : JSON.parse(text);
    } catch {
      return text;
    }
  }
</script>

<textarea
  aria-label={label}
  rows="2"
  spellcheck="false"
  value={typeof value === 'string' ? value : (JSON.stringify(value) ?? '')}
  onchange={(event) => onchange(read(event.currentTarget.value))}></textarea>
