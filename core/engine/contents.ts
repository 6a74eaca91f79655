import type { Summarised } from '#core/models/family.ts';
import type { Findings } from '#core/results/quantities.ts';
import type { Controls } from '#core/views/page.ts';
import type { View } from '#core/views/view.ts';
import type { Plan } from './plan.ts';
import type { Requested } from './requests.ts';

export interface StoredAnalysis extends Requested {
  /** Read on demand: they may be large. */
  findings(): Findings;
}

/** A finished run, as its pages see it. */
export interface RunContents {
  plan: Plan;
  fit: Summarised;
  /** Those that have findings, a search first. */
  analyses: StoredAnalysis[];
}

export function warningsView(warnings: string[]): View[] {
  if (warnings.length === 0) return [];
  return [{ kind: 'text', id: 'warnings', title: 'Worth a look', tone: 'warning', paragraphs: warnings }];
}

/** An analysis's own views, under its warnings. */
export function analysisViews(stored: StoredAnalysis, fit: Summarised, controls: Controls): View[] {
  const findings = stored.findings();
  return [
    ...warningsView(findings.warnings),
    ...stored.analysis.page(findings, stored.request, controls, fit),
  ];
}
