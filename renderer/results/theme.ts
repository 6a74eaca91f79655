import { MediaQuery } from 'svelte/reactivity';
import type { ThemeName } from '#core/views/echarts/theme.ts';

const dark = new MediaQuery('prefers-color-scheme: dark');

/** The system's theme. Whatever reads it is redrawn when it changes. */
export function themeName(): ThemeName {
  return dark.current ? 'dark' : 'light';
}
