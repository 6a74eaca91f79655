import Dices from '@lucide/svelte/icons/dices';
import type { Section } from '#renderer/app/section.ts';
import { duplicateSimulation } from './actions.ts';
import LabScreen from './LabScreen.svelte';

export const labSection: Section = {
  id: 'simulations',
  title: 'Simulate',
  icon: Dices,
  screen: LabScreen,
  items: {
    kind: 'simulations',
    add: 'New simulation',
    list: ({ simulations }) => simulations,
    duplicate: duplicateSimulation,
  },
};
