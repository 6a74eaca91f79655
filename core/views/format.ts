/** Stands for a figure that is undefined. */
const MISSING = '–';

const SIGNIFICANT_DIGITS = 4;

/** With commas between thousands, and never "-0". */
export function formatFixed(value: number, decimals: number): string {
  const [whole, fraction] = Math.abs(value).toFixed(decimals).split('.');
  const digits = whole.replace(/\B(?=(\d{3})+$)/g, ',') + (decimals > 0 ? `.${fraction}` : '');
  return value < 0 && /[1-9]/.test(digits) ? `-${digits}` : digits;
}

/** About `digits` significant digits: 0.01235, 1.500, 12,346, 1.23e-7. Whole numbers stay whole. */
export function formatNumber(value: number | null | undefined, digits = SIGNIFICANT_DIGITS): string {
  if (value === null || value === undefined || Number.isNaN(value)) return MISSING;
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '-∞';
  const size = Math.abs(value);
  if (size >= 1e12 || (size > 0 && size < 1e-4)) return value.toExponential(Math.min(digits - 1, 2));
  if (Number.isInteger(value)) return formatFixed(value, 0);
  const magnitude = Math.floor(Math.log10(Number(size.toPrecision(digits))));
  return formatFixed(value, Math.max(0, digits - 1 - magnitude));
}

/** A share of 1: 0.685 is "68.5%". */
export function formatPercent(share: number, decimals = 1): string {
  return `${formatFixed(100 * share, decimals)}%`;
}

export function fileSize(bytes: number): string {
  if (bytes < 2 ** 20) return `${Math.ceil(bytes / 2 ** 10)} kB`;
  return bytes < 2 ** 30 ? `${Math.round(bytes / 2 ** 20)} MB` : `${formatFixed(bytes / 2 ** 30, 1)} GB`;
}
