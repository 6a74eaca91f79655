import type { Icon } from './icon.ts';

export interface MenuAction {
  label: string;
  run(): unknown;
  icon?: Icon;
  /** Shown at the right: a shortcut, a date. */
  hint?: string;
  /** A line under the label. */
  detail?: string;
  disabled?: boolean;
}

export type MenuItem = MenuAction | 'separator';
