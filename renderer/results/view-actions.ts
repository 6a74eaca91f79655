import type { Component } from 'svelte';
import type { Choices } from '#core/views/page.ts';
import type { View } from '#core/views/view.ts';

/** A view, and how to ask for it again. */
export interface ViewActionProps {
  view: View;
  run: number | undefined;
  page: string;
  choices: Choices;
}

/** Further buttons in the heading of every chart and table. */
export const viewActions: Component<ViewActionProps>[] = [];
