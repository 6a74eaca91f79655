import { InputError, refuse } from '#core/errors.ts';
import { mondayOf } from './calendar.ts';
import { alignFrame, framesOf, tableOf, unionOf, type Frame } from './frames.ts';
import { cellBudget } from './limits.ts';
import { formatPeriod } from './periods.ts';
import { unitsOf, type Table } from './table.ts';
import { quoted, type Warnings } from './warnings.ts';

export interface JoinPart {
  file: string;
  table: Table;
}

function requireJoinable(parts: JoinPart[]): void {
  const [first] = parts;
  const owners = new Map<string, string>();
  parts.forEach(({ file, table }, i) => {
    if (table.frequency === 'none')
      refuse('import.join', `${file} has no dates, so its rows cannot be matched.`);
    if (table.frequency !== first.table.frequency) {
      refuse(
        'import.aggregate',
        `${first.file} is ${first.table.frequency} and ${file} is ${table.frequency}. Aggregate them to one frequency.`,
      );
    }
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

/** Matches periods, and keeps their union. Panels match on units too; a plain table goes to every unit. */
export function joinTables(parts: JoinPart[], warnings: Warnings): Table {
  requireJoinable(parts);
  const { frequency } = parts[0].table;
  const first = framesOf(parts[0].table);
  const sources = parts.map(({ file, table }, i) => {
    const frames =
      i === 0 ? first : frequency === 'weekly' ? onWeeksOf(first, file, framesOf(table)) : framesOf(table);
    return {
      file,
      sample: frames[0],
      byUnit: table.panel && new Map(frames.map((frame) => [frame.unit, frame])),
    };
  });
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
