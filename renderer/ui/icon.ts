import type { LucideProps } from '@lucide/svelte';
import type { Component } from 'svelte';

/** An icon from `@lucide/svelte/icons/NAME`. Importing each by its own path keeps the build quick. */
export type Icon = Component<LucideProps>;
