import { InputError, refuse } from '#core/errors.ts';
import { mondayOf } from './calendar.ts';
import { alignFrame, framesOf, tableOf, unionOf, type Frame } from './frames.ts';
import { cellBudget } from './limits.ts';
import { formatPeriod } from './periods.ts';
import { inLastRows, isSlower } from './slow-series.ts';
import { unitsOf, type Table } from './table.ts';
import { quoted, type Warnings } from './warnings.ts';

export interface JoinPart {
  file: string;
  table: Table;
}

/** The first of the parts with the shortest periods, which gives the rows. */
function fastestOf(parts: JoinPart[], mixed: boolean): JoinPart {
  const undated = parts.find(({ table }) => table.frequency === 'none');
  if (undated) refuse('import.join', `${undated.file} has no dates, so its rows cannot be matched.`);
  const fastest = parts.reduce((best, part) =>
    isSlower(best.table.frequency, part.table.frequency) ? part : best,
  );
  for (const part of parts) {
    if (part.table.frequency === fastest.table.frequency) continue;
    const mixes = isSlower(part.table.frequency, fastest.table.frequency);
    if (mixes && mixed) continue;
    const both = parts
      .filter((each) => each === part || each === fastest)
      .map(({ file, table }) => `${file} is ${table.frequency}`);
    const otherwise = mixes ? ', or turn on import.mixed for a mixed-frequency model' : '';
    refuse('import.aggregate', `${both.join(' and ')}. Aggregate them to one frequency${otherwise}.`);
  }
  return fastest;
}

function requireDistinctNames(parts: JoinPart[]): void {
  const owners = new Map<string, string>();
  parts.forEach(({ file, table }, i) => {
    const { series, text } = unitsOf(table)[0].table;
    for (const { name } of [...series, ...text]) {
      const owner = owners.get(name);
      if (owner !== undefined) {
        refuse(
          `import.join[${i - 1}].prefix`,
          `${quoted(name)} is in both ${owner} and ${file}. Give ${file} a prefix.`,
        );
      }
      owners.set(name, file);
    }
  });
}

/** Dates each week as the first file does. A week that it lacks takes the weekday of its last date. */
function onWeeksOf(first: Frame[], file: string, frames: Frame[]): Frame[] {
  const days = unionOf(first.map(({ indices }) => indices));
  const dates = new Map(days.map((day) => [mondayOf(day), day]));
  const offset = days[days.length - 1] - mondayOf(days[days.length - 1]);
  return frames.map((frame) => {
    const indices = frame.indices.map((day) => dates.get(mondayOf(day)) ?? mondayOf(day) + offset);
    const twice = indices.findIndex((day, row) => day === indices[row - 1]);
    if (twice >= 0) {
      const date = formatPeriod('weekly', frame.indices[twice]);
      throw new InputError(`${file} has two dates in the week of ${date}, so its weeks cannot be matched.`);
    }
    return { ...frame, indices };
  });
}

/** Each part's frames, on the periods of the fastest. */
function onSamePeriods(parts: JoinPart[], fastest: JoinPart, warnings: Warnings): Frame[][] {
  const { frequency } = fastest.table;
  const leading = framesOf(fastest.table);
  const own = parts.map((part) => {
    if (part === fastest) return leading;
    const frames = framesOf(part.table);
    return part.table.frequency === 'weekly' ? onWeeksOf(leading, part.file, frames) : frames;
  });
  const fast = { frequency, frames: own.filter((_, i) => parts[i].table.frequency === frequency).flat() };
  return parts.map(({ file, table }, i) =>
    isSlower(table.frequency, frequency)
      ? inLastRows({ file, frequency: table.frequency, frames: own[i] }, fast, warnings)
      : own[i],
  );
}

/**
 * Matches periods, and keeps their union. Panels match on units too; a plain table goes to every unit. If the
 * frequencies may be `mixed`, a slower file's values go to the last rows of their periods.
 */
export function joinTables(parts: JoinPart[], mixed: boolean, warnings: Warnings): Table {
  const fastest = fastestOf(parts, mixed);
  requireDistinctNames(parts);
  const { frequency } = fastest.table;
  const sources = onSamePeriods(parts, fastest, warnings).map((frames, i) => ({
    file: parts[i].file,
    sample: frames[0],
    byUnit: parts[i].table.panel && new Map(frames.map((frame) => [frame.unit, frame])),
  }));
  const units = new Set(sources.flatMap(({ byUnit }) => [...(byUnit?.keys() ?? [])]));
  const spend = cellBudget();
  const frames = (units.size > 0 ? [...units] : ['']).map((unit): Frame => {
    const own = sources.map(({ file, sample, byUnit }) => {
      const frame = byUnit ? byUnit.get(unit) : sample;
      if (!frame) warnings.add(`Some units are not in ${file}`, unit);
      return frame ?? alignFrame(sample, []);
    });
    const indices = unionOf(own.map((frame) => frame.indices));
    const aligned = own.map((frame) => {
      spend(indices.length, frame.series.length + frame.text.length);
      return alignFrame(frame, indices);
    });
    return {
      unit,
      indices,
      series: aligned.flatMap(({ series }) => series),
      text: aligned.flatMap(({ text }) => text),
    };
  });
  return tableOf(frames, frequency, warnings, parts.find(({ table }) => table.panel)?.table.panel?.column);
}
