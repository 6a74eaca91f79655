import ChartSpline from '@lucide/svelte/icons/chart-spline';
import type { Section } from '#renderer/app/section.ts';
import { duplicateModel } from './actions.ts';
import ModelsScreen from './ModelsScreen.svelte';
import { currentRun, runsOf, statusOf } from './runs.ts';

export const modelsSection: Section = {
  id: 'models',
  title: 'Models',
  icon: ChartSpline,
  screen: ModelsScreen,
  items: {
    kind: 'models',
    add: 'New model',
    list: (project) =>
      project.models.map(({ id, name }) => {
        const run = currentRun(runsOf(project, id));
        return { id, name, status: run && statusOf(run) };
      }),
    duplicate: duplicateModel,
  },
};
