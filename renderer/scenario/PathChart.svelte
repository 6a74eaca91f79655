<!-- One series' fan over its baseline. Dragging across it holds the steps that the pointer passes. -->
<script lang="ts">
  import type { FanDates } from '#core/analyses/fans/fan.ts';
  import { quantileOf } from '#core/analyses/fans/spread.ts';
  import type { ScenarioFan } from '#core/analyses/scenario/detail.ts';
  import type { Range } from '#core/views/echarts/ticks.ts';
  import { formatNumber } from '#core/views/format.ts';
  import type { GridCell } from '#renderer/form/cells.ts';
  import FanLayers from './FanLayers.svelte';
  import { Frame, MARGIN, valueRange } from './frame.ts';

  interface Props {
    fan: ScenarioFan;
    dates: FanDates;
    height: number;
    /** As the user has them now, which the fan may not show yet. */
    values: GridCell[];
    onsteps: (steps: Map<number, number | null>) => void;
  }

  let { fan, dates, height, values, onsteps }: Props = $props();

  let width = $state(0);
  /** The axis stands still under the pointer. */
  let drag = $state.raw<{ range: Range; step: number; value: number }>();
  let pointed = $state<number>();
  let chosen = $state(0);

  const horizon = $derived(fan.steps.length);
  const shown = $derived(Math.min(fan.history.length, Math.max(3, Math.ceil(horizon / 2))));
  const past = $derived([...fan.history.slice(fan.history.length - shown)]);
  // Conditions are on single steps, so a running sum cannot be drawn on.
  const handles = $derived(
    (fan.cumulative ? [] : fan.steps).map((spread, step) => {
      const value = values[step];
      return typeof value === 'number'
        ? { held: true, value }
        : { held: false, value: quantileOf(spread, 0.5) };
    }),
  );
  const range = $derived(
    drag?.range ??
      valueRange(
        fan,
        past,
        handles.map(({ value }) => value),
      ),
  );
  const frame = $derived(new Frame([-Math.max(shown, 0.5), horizon - 1], range, { width, height }));
  const active = $derived(Math.min(chosen, horizon - 1));
  const read = $derived(drag?.step ?? pointed);

  type Pointer = MouseEvent & { currentTarget: Element };

  function placeOf(event: Pointer): { step: number; value: number } {
    const { left, top } = event.currentTarget.getBoundingClientRect();
    return { step: frame.stepAt(event.clientX - left), value: frame.valueAt(event.clientY - top) };
  }

  function grab(event: Pointer & PointerEvent): void {
    const place = placeOf(event);
    if (event.button !== 0 || place.step < 0 || fan.cumulative) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    drag = { range, ...place };
    chosen = place.step;
    // Taking hold of a point that is already there must not move it.
    const { held, value } = handles[place.step];
    if (!held || Math.abs(frame.y(value) - frame.y(place.value)) > 6)
      onsteps(new Map([[place.step, place.value]]));
  }

  function move(event: Pointer): void {
    const { step, value } = placeOf(event);
    pointed = step >= 0 ? step : undefined;
    const to = { step: Math.max(0, step), value };
    if (!drag || (to.step === drag.step && to.value === drag.value)) return;
    onsteps(frame.stroke(drag, to));
    drag = { ...drag, ...to };
  }

  function free(step: number): void {
    if (step >= 0) onsteps(new Map([[step, null]]));
  }

  function press(event: KeyboardEvent): void {
    const across = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const up = { ArrowUp: 1, ArrowDown: -1, PageUp: 10, PageDown: -10 }[event.key];
    if (across) chosen = Math.max(0, Math.min(horizon - 1, active + across));
    else if (up) onsteps(new Map([[active, frame.rounded(handles[active].value + up * frame.grain)]]));
    else if (event.key === 'Delete' || event.key === 'Backspace') free(active);
    else return;
    event.preventDefault();
  }

  const wordsFor = (step: number): string =>
    `${dates.periods[step]}: ${formatNumber(handles[step].value, 3)}`;
</script>

<div bind:clientWidth={width}>
  {#if fan.cumulative}
    <svg role="img" aria-label="{fan.series}, cumulated" {width} {height}>{@render layers()}</svg>
  {:else}
    <svg
      role="slider"
      tabindex="0"
      aria-label="Path of {fan.series}"
      aria-orientation="vertical"
      aria-valuemin={range[0]}
      aria-valuemax={range[1]}
      aria-valuenow={handles[active].value}
      aria-valuetext="{wordsFor(active)}, {handles[active].held ? 'held' : 'free'}"
      {width}
      {height}
      onpointerdown={grab}
      onpointermove={move}
      onpointerleave={() => (pointed = undefined)}
      onlostpointercapture={() => (drag = undefined)}
      ondblclick={(event) => free(placeOf(event).step)}
      onkeydown={press}
    >
      {@render layers()}
      {#each handles as { held, value }, step (step)}
        <circle
          class={{ held, active: step === active }}
          cx={frame.x(step)}
          cy={frame.y(value)}
          r={(held ? 4 : 2.75) + (step === read ? 1.5 : 0)}
        />
      {/each}
      {#if read !== undefined && read < horizon}<text x={MARGIN.left + 4} y={MARGIN.top + 12}>
          {wordsFor(read)}
        </text>{/if}
    </svg>
  {/if}
</div>

{#snippet layers()}
  <FanLayers
    {fan}
    {frame}
    {past}
    periods={[...dates.past.slice(dates.past.length - shown), ...dates.periods]}
  />
{/snippet}

<style>
  div {
    overflow: hidden;
  }
  svg {
    display: block;
    border-radius: var(--radius);
    user-select: none;
  }
  [role='slider'] {
    cursor: crosshair;
    touch-action: none;
  }
  [role='slider']:focus:not(:focus-visible) {
    outline: 0;
  }
  circle {
    fill: var(--surface);
    stroke: var(--accent);
    stroke-width: 1.25;
  }
  .held {
    fill: light-dark(#d55e00, #f5894a);
    stroke: var(--surface);
  }
  svg:focus-visible .active {
    stroke: var(--text);
    stroke-width: 2.5;
  }
  text {
    fill: var(--text);
    font-size: 11px;
    font-weight: 600;
    paint-order: stroke;
    stroke: var(--surface);
    stroke-width: 3;
  }
</style>
