/** The controls of the preview, by the option that each sets. */
export const labels = {
  sheet: 'Sheet',
  encoding: 'Encoding',
  delimiter: 'Separator',
  headerRow: 'Names in row',
  time: 'Time',
  dateOrder: 'Dates',
  frequency: 'Periods kept',
  decimal: 'Decimal mark',
  missing: 'Also missing',
  unit: 'Panel units in',
  prefix: 'Name prefix',
  aggregate: 'Aggregate to',
  mixed: 'Mix frequencies',
};

const labelOf = new Map(Object.entries(labels));

/** The reader's messages name fields of the spec. The window names its controls instead. */
export function inWindowWords(message: string, field?: string): string {
  const text = field === undefined ? message : message.replace(`${field}: `, '');
  return text.replace(/\bimport(?:\.join\[\d+\])?\.(\w+)/g, (whole, option: string) =>
    labelOf.has(option) ? `“${labelOf.get(option)}”` : whole,
  );
}
