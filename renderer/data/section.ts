import Sheet from '@lucide/svelte/icons/sheet';
import type { Section } from '#renderer/app/section.ts';
import DataScreen from './DataScreen.svelte';

export const dataSection: Section = {
  id: 'data',
  title: 'Data',
  icon: Sheet,
  screen: DataScreen,
  items: { kind: 'datasets', add: 'Add data', list: (project) => project.datasets },
};
