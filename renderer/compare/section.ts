import Scale from '@lucide/svelte/icons/scale';
import type { Section } from '#renderer/app/section.ts';
import CompareScreen from './CompareScreen.svelte';

export const compareSection: Section = {
  id: 'compare',
  title: 'Compare',
  icon: Scale,
  screen: CompareScreen,
};
