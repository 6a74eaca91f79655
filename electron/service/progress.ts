import type { ChartView } from '#core/views/view.ts';

export interface Progress {
  /** What is being done: "Sampling". */
  stage: string;
  /** Of this stage, where it is known. */
  fraction?: number;
  secondsLeft?: number;
  traces?: ChartView;
}

/** How a long piece of work is watched and stopped. */
export interface Watch {
  signal: AbortSignal;
  report(progress: Progress): void;
}

/** Follows one stage of `total` steps. Steps done before a resumption do not count towards its pace. */
export function measureProgress(stage: string, total: number, doneBefore = 0): (done: number) => Progress {
  const started = performance.now();
  return (done) => {
    const pace = (performance.now() - started) / 1000 / (done - doneBefore);
    return {
      stage,
      fraction: done / total,
      secondsLeft: done > doneBefore ? pace * (total - done) : undefined,
    };
  };
}
