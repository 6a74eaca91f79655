import { formatFixed } from '#core/views/format.ts';
import type { JobState } from '#electron/service/jobs.ts';

/** "0.8 s", "12 s", "3 min", "1.5 h". */
export function duration(seconds: number): string {
  if (seconds < 90) return `${formatFixed(Math.max(0.1, seconds), seconds < 3 ? 1 : 0)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${formatFixed(seconds / 3600, 1)} h`;
}

/** The time for today, else the date with it. */
export function moment(iso: string): string {
  const date = new Date(iso);
  const today = date.toDateString() === new Date().toDateString();
  return date.toLocaleString('en-GB', { dateStyle: today ? undefined : 'medium', timeStyle: 'short' });
}

/** "Sampling · 64% · 3 s left" */
export function progressInWords({ stage, fraction, secondsLeft }: JobState): string {
  const share = fraction === undefined ? [] : [`${Math.floor(100 * fraction)}%`];
  const left =
    secondsLeft === undefined || secondsLeft < 1
      ? []
      : [`${duration(Math.round(secondsLeft)).replace('.0', '')} left`];
  return [stage, ...share, ...left].join(' · ');
}
