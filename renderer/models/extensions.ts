import type { Component } from 'svelte';
import type { RawSpec } from '#core/models/family.ts';
import type { FormField } from '#core/spec/form.ts';
import type { RunOverview } from '#electron/service/use-cases/overview.ts';
import SimulateFromRun from '#renderer/lab/SimulateFromRun.svelte';
import ScenarioEditor from '#renderer/scenario/ScenarioEditor.svelte';
import ExportRun from '#renderer/reports/ExportRun.svelte';

/** An editor is drawn inside a `SpecForm`: it may use `Fields`, `Field`, `RefusalNote` and `formContext()`. */
export interface AnalysisEditorProps {
  fields: FormField[];
  /** `analyses[1]` */
  path: string;
  /** The analysis's entry in the spec, with its `kind` and any `name`. */
  value: RawSpec;
  onchange: (value: RawSpec) => void;
  /** The finished run that it will be worked out on, if there is one. */
  run: number | undefined;
}

/** Editors that replace the generic form of an analysis, by its `editor`. They get a large dialog. */
export const analysisEditors = new Map<string, Component<AnalysisEditorProps>>([
  ['scenario', ScenarioEditor],
]);

/** Buttons in the bar above a model's results. */
export const runActions: Component<{ run: RunOverview }>[] = [SimulateFromRun, ExportRun];
