<!-- A box for one number. It keeps what was typed ("0.", "1e") for as long as that reads as its value. -->
<script lang="ts">
  import { pastedCells, readCell, type GridCell } from './cells.ts';

  interface Props {
    label: string;
    value: unknown;
    onchange: (cell: GridCell) => void;
    placeholder?: string;
    /** A whole number can be stepped with the arrow keys, from `start` if it is blank. */
    integer?: boolean;
    start?: unknown;
    min?: number;
    max?: number;
    /** Takes several pasted cells. */
    oncells?: (cells: GridCell[][]) => void;
  }

  let {
    label,
    value,
    onchange,
    placeholder,
    integer = false,
    start,
    min = -Infinity,
    max = Infinity,
    oncells,
  }: Props = $props();
  let typed = $state<string>();
  /** An estimate has more digits than a box can show, and cutting it off would hide its exponent. */
  const isLong = $derived(typeof value === 'number' && Math.abs(value) < 1000 && String(value).length > 12);
  const written = $derived(isLong ? Number(value).toPrecision(4) : String(value ?? ''));
  const text = $derived(
    typed !== undefined && (readCell(typed, integer) ?? '') === (value ?? '') ? typed : written,
  );

  function type(next: string): void {
    typed = next;
    onchange(readCell(next, integer));
  }

  function step(event: KeyboardEvent): void {
    if (!integer || !['ArrowUp', 'ArrowDown'].includes(event.key)) return;
    event.preventDefault();
    const from = [value, start, 0].find((candidate) => typeof candidate === 'number') ?? 0;
    type(String(Math.min(max, Math.max(min, from + (event.key === 'ArrowUp' ? 1 : -1)))));
  }

  function paste(event: ClipboardEvent): void {
    const cells = oncells && pastedCells(event.clipboardData?.getData('text/plain') ?? '');
    if (!cells) return;
    event.preventDefault();
    oncells?.(cells);
  }

  // A typed default is left out of the spec, and must not vanish from under the cursor on the way to a longer number.
  const typedDefault = $derived(
    value === undefined && typed !== undefined && readCell(typed, integer) === start,
  );
</script>

<input
  inputmode="decimal"
  autocomplete="off"
  spellcheck="false"
  aria-label={label}
  aria-invalid={typeof value === 'string'}
  title={isLong ? String(value) : undefined}
  {placeholder}
  value={typedDefault ? typed : text}
  oninput={(event) => type(event.currentTarget.value)}
  onblur={() => (typed = undefined)}
  onkeydown={step}
  onpaste={paste}
/>

<style>
  input {
    width: 100%;
    text-overflow: ellipsis;
  }
  input[aria-invalid='true'] {
    color: var(--bad);
  }
</style>
