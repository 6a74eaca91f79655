import type { Analysis } from './analysis.ts';
import { fevdAnalysis } from './fevd/analysis.ts';
import { forecastAnalysis } from './forecast/analysis.ts';
import { hdAnalysis } from './hd/analysis.ts';
import { irfAnalysis } from './irf/analysis.ts';
import { scenarioAnalysis } from './scenario/analysis.ts';

/** All that a model offers if one linear VAR holds over its whole sample. */
export const linearAnalyses: readonly Analysis[] = [
  forecastAnalysis(),
  irfAnalysis(),
  fevdAnalysis(),
  hdAnalysis,
  scenarioAnalysis,
];
