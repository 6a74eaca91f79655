import { fileSize, formatFixed } from '#core/views/format.ts';
import { limits } from './limits.ts';

const count = (value: number): string => formatFixed(value, 0);
const numbers = (value: number): string => fileSize(value * Float64Array.BYTES_PER_ELEMENT);

const limitOfField = { ...limits, warmup: limits.draws };

/** What a whole run would cost is checked once it is planned. */
const costs: Partial<Record<keyof typeof limitOfField, (asked: number) => string>> = {
  series: (n) => `${count(n)} series could take ${count(n * n)} coefficients for each lag.`,
  lags: (n) => `Each series would add ${count(n)} regressors to every equation.`,
  regimes: (n) => `The model would be estimated ${count(n)} times over, each on a fraction of the rows.`,
  chains: (n) => `The run would take ${count(n)} times the work and storage of one chain.`,
  warmup: (n) => `Each chain would take ${count(n)} iterations before its first draw.`,
  draws: (n) => `That would store ${numbers(n)} for each parameter of each chain.`,
  thin: (n) => `Every 1,000 draws would take ${count(1000 * n)} iterations.`,
  horizon: (n) => `Every 10,000 draws would take ${numbers(10_000 * n)} for each series.`,
  paths: (n) => `That would take ${numbers(n)} for each period of each series.`,
  length: (n) => `That would take ${numbers(n)} for each path of each series.`,
};

/** What `asked` would have cost, if `maximum` is the program's limit for a field of this name. */
export function costBeyondLimit(name: string, maximum: number, asked: unknown): string | undefined {
  const limit = name as keyof typeof limitOfField;
  if (!Object.hasOwn(costs, name) || limitOfField[limit] !== maximum) return undefined;
  return costs[limit]?.(Array.isArray(asked) ? asked.length : Number(asked));
}
