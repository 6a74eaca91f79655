<!-- The axes, the history and the two fans of a chart that can be drawn on. -->
<script lang="ts">
  import { quantileOf, type Spread } from '#core/analyses/fans/spread.ts';
  import { bandOf } from '#core/analyses/fans/style.ts';
  import type { ScenarioFan } from '#core/analyses/scenario/detail.ts';
  import { numberTicks, periodTicks } from '#core/views/echarts/ticks.ts';
  import { MARGIN, type Frame } from './frame.ts';

  interface Props {
    fan: ScenarioFan;
    frame: Frame;
    /** The past values that are shown, and then the periods of the past and of the steps. */
    past: number[];
    periods: string[];
  }

  let { fan, frame, past, periods }: Props = $props();
  const id = $props.id();
  type Pairs = [number, number][];

  const joint: Pairs = $derived(past.slice(-1).map((value) => [-1, value]));
  const along = (spreads: Spread[], figure: (spread: Spread) => number): Pairs => [
    ...joint,
    ...spreads.map((spread, step): [number, number] => [step, figure(spread)]),
  ];
  const median = (spreads: Spread[]): string =>
    frame.points(along(spreads, (spread) => quantileOf(spread, 0.5)));

  function band(spreads: Spread[], percent: number): string {
    const [low, high] = [0, 1].map((end) => along(spreads, (spread) => bandOf(spread, percent)[end]));
    return frame.points([...low, ...high.toReversed()]);
  }

  const dates = $derived(periodTicks(periods, [0, periods.length - 1], frame.width));
</script>

<clipPath {id}><rect x={MARGIN.left} y={MARGIN.top} width={frame.width} height={frame.height} /></clipPath>
{#each numberTicks(frame.values, 8) as { at, label } (at)}
  <line
    class={['grid', { zero: at === 0 }]}
    x1={MARGIN.left}
    x2={MARGIN.left + frame.width}
    y1={frame.y(at)}
    y2={frame.y(at)}
  />
  <text x={MARGIN.left - 6} y={frame.y(at) + 4} text-anchor="end">{label}</text>
{/each}
{#each dates as { at, label } (at)}
  <text x={frame.x(at - past.length)} y={MARGIN.top + frame.height + 15} text-anchor="middle">{label}</text>
{/each}
<g clip-path="url(#{id})">
  <polygon class="baseline" points={band(fan.comparison, 68)} />
  <polygon class="scenario" points={band(fan.steps, 90)} />
  <polygon class="scenario" points={band(fan.steps, 68)} />
  <polyline class="baseline" points={median(fan.comparison)} />
  <polyline class="scenario" points={median(fan.steps)} data-median />
  <polyline class="past" points={frame.points(past.map((value, t) => [t - past.length, value]))} />
</g>

<style>
  text {
    fill: var(--muted);
    font-size: 11px;
    font-variant-numeric: tabular-nums;
  }
  .grid {
    stroke: var(--line);
  }
  .zero {
    stroke: var(--line-strong);
  }
  .baseline {
    color: var(--muted);
  }
  .scenario {
    color: var(--accent);
  }
  polygon {
    fill: currentColor;
    fill-opacity: 0.15;
  }
  polyline {
    fill: none;
    stroke: currentColor;
    stroke-linejoin: round;
    stroke-width: 1.75;
  }
  polyline.baseline {
    stroke-dasharray: 4 3;
    stroke-width: 1.25;
  }
</style>
