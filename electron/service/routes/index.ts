import { Hono } from 'hono';
import { comparisonRoutes } from './comparisons.ts';
import { datasetRoutes, drawsRoutes } from './datasets.ts';
import { importRoutes } from './imports.ts';
import { modelRoutes } from './models.ts';
import { projectRoutes } from './project.ts';
import { reportRoutes } from './reports.ts';
import type { Env } from './requests.ts';
import { runRoutes } from './runs.ts';
import { scenarioRoutes } from './scenarios.ts';
import { simulationRoutes } from './simulations.ts';
import { workbenchRoutes } from './workbench.ts';

/** Served under `/api`. */
export const api = new Hono<Env>()
  .route('/', workbenchRoutes)
  .route('/project', projectRoutes)
  .route('/comparisons', comparisonRoutes)
  .route('/datasets', datasetRoutes)
  .route('/draws', drawsRoutes)
  .route('/imports', importRoutes)
  .route('/models', modelRoutes)
  .route('/reports', reportRoutes)
  .route('/runs', runRoutes)
  .route('/scenarios', scenarioRoutes)
  .route('/simulations', simulationRoutes);

/** For the window's typed client. */
export type Api = typeof api;

/** The body of any answer that is not a success. Bad input has status 422. */
export interface Failure {
  message: string;
  /** The spec field at fault. */
  field?: string;
}
