import type { Component } from 'svelte';
import type { InferRequestType } from 'hono/client';
import type { Tone } from '#core/views/view.ts';
import type { ProjectOverview } from '#electron/service/use-cases/overview.ts';
import type { api } from '#renderer/service.ts';
import type { Icon } from '#renderer/ui/icon.ts';

/** What the service can rename, delete and restore. */
export type ItemKind = InferRequestType<(typeof api.items)[':kind'][':id']['name']['$put']>['param']['kind'];

export interface Status {
  kind: Tone | 'done' | 'busy' | 'stopped' | 'stale';
  label: string;
}

export interface SectionItem {
  id: number;
  name: string;
  status?: Status;
}

export interface ScreenProps {
  item: number | undefined;
  project: ProjectOverview;
}

export type Dataset = ProjectOverview['datasets'][number];

/** A heading of the sidebar, with its items and their screen. */
export interface Section {
  id: string;
  title: string;
  icon: Icon;
  /** Shows an item or, given none, the section's own screen, where an item is usually made. Each item gets a fresh one. */
  screen: Component<ScreenProps>;
  /** A section without items is a single screen. */
  items?: {
    kind: ItemKind;
    /** Names the button that leads to the section's own screen: "New model". */
    add: string;
    list(project: ProjectOverview): SectionItem[];
    /** Resolves with the copy's id. */
    duplicate?(id: number): Promise<number>;
  };
}
