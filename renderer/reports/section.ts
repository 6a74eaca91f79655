import FileText from '@lucide/svelte/icons/file-text';
import type { Section } from '#renderer/app/section.ts';
import { duplicateReport } from './actions.svelte.ts';
import ReportsScreen from './ReportsScreen.svelte';

export const reportsSection: Section = {
  id: 'reports',
  title: 'Reports',
  icon: FileText,
  screen: ReportsScreen,
  items: { kind: 'reports', add: 'New report', list: ({ reports }) => reports, duplicate: duplicateReport },
};
