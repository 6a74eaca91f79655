import { analysisTitle } from '#core/analyses/title.ts';
import type { RawSpec } from '#core/models/family.ts';
import type { AnalysisEntry } from '#electron/service/tasks/catalogue.ts';
import { flushEdits } from '#renderer/app/saving.ts';
import { app } from '#renderer/app/state.svelte.ts';
import { undoableChange } from '#renderer/app/undo.ts';
import type { FormData } from '#renderer/form/context.ts';
import { entriesOf, itemsOf } from '#renderer/form/values.ts';
import { api, byId, check, type Checked } from '#renderer/service.ts';
import { openDialog } from '#renderer/ui/dialogs.svelte.ts';
import type { MenuAction } from '#renderer/ui/menu.ts';
import { familyOf, specOfRun } from './actions.ts';
import AnalysisDialog from './AnalysisDialog.svelte';
import type { Draft } from './draft.svelte.ts';
import { showPage } from './shown-pages.ts';

export function analysesIn(spec: RawSpec): RawSpec[] {
  return itemsOf(spec.analyses).map(entriesOf);
}

export function nameOf(entry: RawSpec): string {
  return String(entry.name ?? entry.kind);
}

export function pageOf(name: string): string {
  return `analysis:${name}`;
}

/**
 * Adds, edits and removes a model's analyses. Given a finished `run`, a change is worked out on its stored draws
 * at once; without one it waits in the spec for the next run.
 */
export class Analyses {
  private readonly draft: Draft;
  private readonly data: () => FormData;

  constructor(draft: Draft, data: () => FormData) {
    this.draft = draft;
    this.data = data;
  }

  get listed(): RawSpec[] {
    return analysesIn(this.draft.spec);
  }

  get offered(): AnalysisEntry[] {
    return familyOf(this.draft.spec)?.model?.analyses ?? [];
  }

  titleOf(entry: RawSpec): string {
    const analysis = this.offered.find(({ kind }) => kind === entry.kind);
    return analysis ? analysisTitle(analysis, nameOf(entry)) : nameOf(entry);
  }

  addMenu(run: number | undefined): MenuAction[] {
    return this.offered.map(({ kind, title, help }) => ({
      label: title,
      detail: help,
      run: () => this.add(kind, run),
    }));
  }

  async edit(name: string, run: number | undefined): Promise<void> {
    const spec = await this.specOf(run);
    const position = analysesIn(spec).findIndex((entry) => nameOf(entry) === name);
    await this.ask(spec, position, analysesIn(spec)[position], run);
  }

  async remove(name: string, run: number | undefined): Promise<void> {
    const before = analysesIn(await this.specOf(run));
    const rest = before.filter((entry) => nameOf(entry) !== name);
    await undoableChange(
      this.save(rest, run),
      () => `Removed the analysis “${name}”.`,
      () => this.save(before, run),
    );
  }

  private async add(kind: string, run: number | undefined): Promise<void> {
    const spec = await this.specOf(run);
    const taken = analysesIn(spec).map(nameOf);
    let name = kind;
    for (let n = 2; taken.includes(name); n++) name = `${kind} ${n}`;
    await this.ask(spec, taken.length, name === kind ? { kind } : { kind, name }, run);
  }

  private async ask(
    spec: RawSpec,
    position: number,
    entry: RawSpec | undefined,
    run: number | undefined,
  ): Promise<void> {
    const analysis = this.offered.find(({ kind }) => kind === entry?.kind);
    if (!entry || !analysis)
      throw new Error('This model has no such analysis. Remove it, or run the model again.');
    const listWith = (edited: RawSpec): RawSpec[] => analysesIn(spec).toSpliced(position, 1, edited);
    await openDialog(AnalysisDialog, {
      analysis,
      entry,
      spec,
      run,
      path: `analyses[${position}]`,
      data: this.data(),
      check: (edited) => this.check(listWith(edited), run),
      save: async (edited) => {
        await this.save(listWith(edited), run);
        if (run !== undefined) showPage(this.draft.model.id, pageOf(nameOf(edited)));
      },
    });
  }

  /** A run of the model as it stands takes the model's list, which may have grown while it was sampling. */
  private async specOf(run: number | undefined): Promise<RawSpec> {
    if (run === undefined) return this.draft.spec;
    await flushEdits();
    const ran = await specOfRun(run, this.draft.spec);
    const names = analysesIn(ran).map(nameOf);
    const isCurrent = app.project?.runs.find(({ id }) => id === run)?.outOfDate === null;
    const added = isCurrent ? this.listed.filter((entry) => !names.includes(nameOf(entry))) : [];
    return { ...ran, analyses: [...analysesIn(ran), ...added] };
  }

  private check(analyses: RawSpec[], run: number | undefined): Promise<Checked<unknown>> {
    const { dataset, spec } = this.draft.model;
    return run === undefined
      ? check(api.models.check.$post({ json: { dataset, spec: { ...spec, analyses } } }))
      : check(api.runs[':id'].analyses.check.$post({ ...byId(run), json: { analyses } }));
  }

  private async save(analyses: RawSpec[], run: number | undefined): Promise<void> {
    if (run === undefined) this.draft.edit({ spec: { ...this.draft.spec, analyses } });
    else await app.change(api.runs[':id'].analyses.$put({ ...byId(run), json: { analyses } }));
  }
}
