import type { Progress } from '../service/progress.ts';

const barWidth = 24;
const secondsBetweenLogLines = 5;

function describe({ stage, fraction, secondsLeft }: Progress): string {
  if (fraction === undefined) return `${stage}…`;
  const filled = Math.round(fraction * barWidth);
  const left = secondsLeft === undefined ? '' : `  ${Math.ceil(secondsLeft)} s left`;
  return `${stage}  ${'█'.repeat(filled)}${'░'.repeat(barWidth - filled)}  ${Math.floor(100 * fraction)}%${left}`;
}

/** On standard error: one line redrawn in a terminal, or a line every few seconds in a log. */
export class ProgressBar {
  private lastLine = performance.now();

  show(progress: Progress): void {
    if (process.stderr.isTTY) {
      process.stderr.write(`\r${describe(progress)}\x1b[K`);
    } else if (performance.now() - this.lastLine > 1000 * secondsBetweenLogLines) {
      this.lastLine = performance.now();
      process.stderr.write(`${describe(progress)}\n`);
    }
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }
}
