<!-- How one file is read. Every choice that was detected in it can be overruled. -->
<script lang="ts">
  import type { FilePreview } from '#core/data/preview/file.ts';
  import type { TablePreview } from '#core/data/preview/preview.ts';
  import type { JoinEntry } from '#core/data/reading.ts';
  import Setting from './Setting.svelte';
  import { labels } from './wording.ts';

  interface Props {
    found: FilePreview | undefined;
    table: TablePreview | undefined;
    options: Partial<JoinEntry>;
    onchange: (changes: Partial<JoinEntry>) => void;
  }

  let { found, table, options, onchange }: Props = $props();
  const id = $props.id();
  const MOST_COLUMNS = 300;

  const plain = <Value extends string>(values: readonly Value[] = []): [Value, string][] =>
    values.map((value) => [value, value]);
  const columns = $derived(
    found?.columns?.slice(0, MOST_COLUMNS) ?? found?.rows[0]?.cells.filter(Boolean) ?? [],
  );
  const time = $derived(options.time === undefined ? undefined : [options.time].flat());
  const detectedTime = $derived(
    found?.kind === 'down'
      ? found.timeColumns.map((j) => columns[j]).join(' + ')
      : found?.kind && { across: 'Across the top', 'no-time': 'none' }[found.kind],
  );
  const headerRows = $derived(
    (found?.rows ?? [])
      .filter(({ cells }) => cells.some(Boolean))
      .map(({ line, cells }): [string, string] => [
        `${line}`,
        `${line}: ${cells.filter(Boolean).join(', ').slice(0, 30)}`,
      ]),
  );
  const frequencies = $derived(found?.frequencies?.filter((frequency) => frequency !== 'none') ?? []);
  const separator = $derived(
    options.unitSeparator ?? (options.file === undefined ? table?.unitSeparator : undefined),
  );

  function setMissing(text: string): void {
    const marks = text
      .split(';')
      .map((mark) => mark.trim())
      .filter(Boolean);
    onchange({ missing: marks.length > 0 ? marks : undefined });
  }
</script>

{#if found?.sheets}
  <Setting
    label={labels.sheet}
    options={plain(found.sheets)}
    value={options.sheet}
    detected={found.sheet}
    onchange={(sheet) => onchange({ sheet })}
  />
{/if}
{#if found?.encoding}
  <Setting
    label={labels.encoding}
    options={[
      ['utf-8', 'UTF-8'],
      ['windows-1252', 'Windows-1252'],
      ['utf-16le', 'UTF-16'],
      ['utf-16be', 'UTF-16 BE'],
    ]}
    value={options.encoding}
    detected={found.encoding}
    onchange={(encoding) => onchange({ encoding })}
  />
  <Setting
    label={labels.delimiter}
    options={[
      [',', 'Comma'],
      [';', 'Semicolon'],
      ['\t', 'Tab'],
      ['|', 'Bar'],
      [' ', 'Blanks'],
    ]}
    value={options.delimiter}
    detected={found.delimiter === '' ? 'One column' : found.delimiter}
    onchange={(delimiter) => onchange({ delimiter })}
  />
{/if}
<Setting
  label={labels.headerRow}
  options={[['0', 'No names'], ...headerRows]}
  value={options.headerRow?.toString()}
  detected={found?.headerRow ? `Row ${found.headerRow}` : found?.headerRow?.toString()}
  onchange={(row) => onchange({ headerRow: row === undefined ? undefined : Number(row) })}
/>
<Setting
  label={labels.time}
  options={[['none', 'No time'], ...plain(columns)]}
  value={time?.[0]}
  detected={detectedTime}
  onchange={(name) => onchange({ time: name })}
/>
{#if time && time[0] !== 'none'}
  <Setting
    label="with its part in"
    unset="No other column"
    options={plain(columns.filter((name) => name !== time[0]))}
    value={time[1]}
    onchange={(part) => onchange({ time: part === undefined ? time[0] : [time[0], part] })}
  />
{/if}
{#if found?.dateOrder || options.dateOrder}
  <Setting
    label={labels.dateOrder}
    options={[
      ['dmy', 'Day first'],
      ['mdy', 'Month first'],
    ]}
    value={options.dateOrder}
    detected={found?.dateOrder}
    onchange={(dateOrder) => onchange({ dateOrder })}
  />
{/if}
{#if frequencies.length > 1 || options.frequency}
  <Setting
    label={labels.frequency}
    options={plain(frequencies)}
    value={options.frequency}
    detected={frequencies[0]}
    onchange={(frequency) => onchange({ frequency })}
  />
{/if}
<Setting
  label={labels.decimal}
  options={[
    ['.', 'Point'],
    [',', 'Comma'],
  ]}
  value={options.decimal}
  detected={found?.decimal}
  onchange={(decimal) => onchange({ decimal })}
/>
<label for="{id}-missing">{labels.missing}</label>
<input
  id="{id}-missing"
  placeholder="such as -999; x"
  value={options.missing?.join('; ') ?? ''}
  onchange={(event) => setMissing(event.currentTarget.value)}
/>
<Setting
  label={labels.unit}
  options={plain(columns)}
  value={options.unit}
  detected={found?.unit ?? 'No column'}
  onchange={(unit) => onchange({ unit })}
/>
{#if options.file !== undefined}
  <label for="{id}-prefix">{labels.prefix}</label>
  <input
    id="{id}-prefix"
    value={options.prefix ?? ''}
    onchange={(event) => onchange({ prefix: event.currentTarget.value || undefined })}
  />
{/if}
{#if separator}
  <label class="row wide">
    <input
      type="checkbox"
      checked={options.unitSeparator !== undefined}
      onchange={(event) => onchange({ unitSeparator: event.currentTarget.checked ? separator : undefined })}
    />
    Split names at “{separator}” into series and unit
  </label>
{/if}
{#if found?.stacked || options.stacked === false}
  <label class="row wide">
    <input
      type="checkbox"
      checked={options.stacked !== false}
      onchange={(event) => onchange({ stacked: event.currentTarget.checked ? undefined : false })}
    />
    One column holds the values of all series
  </label>
{/if}
{#if found?.hasCodes || options.codes}
  <label class="row wide">
    <input
      type="checkbox"
      checked={options.codes}
      onchange={(event) => onchange({ codes: event.currentTarget.checked || undefined })}
    />
    Apply the file’s FRED-MD codes
  </label>
{/if}
{#each found?.sentinels ?? [] as code (code)}
  <button
    type="button"
    class="link wide"
    onclick={() => onchange({ missing: [...(options.missing ?? []), code] })}
  >
    Read {code} as missing
  </button>
{/each}
