import type { Component } from 'svelte';
import type { ViewEdits } from '#core/views/edits.ts';
import type { Choices } from '#core/views/page.ts';
import type { View } from '#core/views/view.ts';
import AddToReport from '#renderer/reports/AddToReport.svelte';

/** A view, and how to ask for it again. */
export interface ViewActionProps {
  /** As the page gave it, before the user's `edits`. */
  view: View;
  edits?: ViewEdits;
  run: number | undefined;
  page: string;
  choices: Choices;
}

/** Further buttons in the heading of every view. */
export const viewActions: Component<ViewActionProps>[] = [AddToReport];
