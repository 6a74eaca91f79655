import { SvelteMap } from 'svelte/reactivity';
import type { Choices } from '#core/views/page.ts';
import { app } from '#renderer/app/state.svelte.ts';

// Each model keeps its tab and its controls while the user looks elsewhere, and from one run to the next.
const tabs = new SvelteMap<string, string>();
const controls = new Map<string, Choices>();

const keyOf = (model: number, page = ''): string => JSON.stringify([app.project?.path, model, page]);

export function shownPage(model: number): string | undefined {
  return tabs.get(keyOf(model));
}

export function showPage(model: number, page: string): void {
  tabs.set(keyOf(model), page);
}

export function choicesOn(model: number, page: string): Choices | undefined {
  return controls.get(keyOf(model, page));
}

export function keepChoices(model: number, page: string, choices: Choices): void {
  controls.set(keyOf(model, page), choices);
}
