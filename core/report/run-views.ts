import { listPages, runPage } from '#core/engine/pages.ts';
import { InputError } from '#core/errors.ts';
import type { Choices, Page } from '#core/views/page.ts';
import type { View } from '#core/views/view.ts';
import type { ViewSource } from './items.ts';
import { RECORD_PAGE, recordViews, type ReportedRun } from './run-record.ts';

/** A page's warnings are there only when there are some, so their absence is no fault. */
export const WARNINGS_VIEW = 'warnings';

/** The view that an item stands for today. With neither field, it has nothing to say. */
export interface Found {
  view?: View;
  /** Why there is no view. */
  problem?: string;
}

/** The pages of one run, each built once. */
export class RunViews {
  readonly run: ReportedRun;
  private readonly pages = new Map<string, Page>();

  constructor(run: ReportedRun) {
    this.run = run;
  }

  page(id: string, choices: Choices = {}): Page {
    const key = JSON.stringify([id, choices]);
    const page =
      this.pages.get(key) ??
      (id === RECORD_PAGE ? { controls: [], views: recordViews(this.run) } : runPage(this.run, id, choices));
    this.pages.set(key, page);
    return page;
  }

  /** Never a stand-in: a page that no longer offers what was chosen would show something else under the old words. */
  find({ page, choices, view: id }: Pick<ViewSource, 'page' | 'choices' | 'view'>): Found {
    try {
      const { controls, views } = this.page(page, choices);
      const lost = controls.find(
        (control) => Object.hasOwn(choices, control.id) && choices[control.id] !== control.value,
      );
      if (lost)
        return { problem: `Run ${this.run.id} does not offer ${choices[lost.id]} for “${lost.label}”.` };
      const view = views.find((candidate) => candidate.id === id);
      return view || id === WARNINGS_VIEW ? { view } : { problem: `Run ${this.run.id} has no such view.` };
    } catch (error) {
      if (error instanceof InputError) return { problem: error.message };
      throw error;
    }
  }

  /** Every view that the pages show at first, by the name that the command line gives it: `PAGE/VIEW`. */
  byName(): Map<string, View> {
    const pages = [...listPages(this.run).map(({ id }) => id), RECORD_PAGE];
    return new Map(
      pages.flatMap((page) => this.page(page).views.map((view) => [`${page}/${view.id}`, view])),
    );
  }
}
