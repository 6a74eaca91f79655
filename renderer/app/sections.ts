import { compareSection } from '#renderer/compare/section.ts';
import { dataSection } from '#renderer/data/section.ts';
import { labSection } from '#renderer/lab/section.ts';
import { modelsSection } from '#renderer/models/section.ts';
import { reportsSection } from '#renderer/reports/section.ts';
import type { Section } from './section.ts';

/** The sidebar, from the top: Data, Models, Compare, Simulate, Reports. */
export const sections: Section[] = [dataSection, modelsSection, compareSection, labSection, reportsSection];
