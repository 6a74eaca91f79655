/** What an analysis is called on its tab and in reports: "Forecast", "Forecast 2", "Responses: oil". */
export function analysisTitle({ kind, title }: { kind: string; title: string }, name: string): string {
  return name === kind || name.startsWith(`${kind} `) ? title + name.slice(kind.length) : `${title}: ${name}`;
}
