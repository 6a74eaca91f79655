import { diagnoseFiles } from '#core/diagnostics/draws-file.ts';
import { diagnosticsPage, parameterPage } from '#core/diagnostics/pages.ts';
import type { DiagnosticOptions } from '#core/diagnostics/summary.ts';
import { warningsView } from '#core/engine/contents.ts';
import type { FitResults } from '#core/results/results.ts';
import { buildPage, type Choices, type Page } from '#core/views/page.ts';
import type { DataRef } from '../data-ref.ts';
import { Recent } from './cache.ts';
import { contentKey, filesOf } from './tables.ts';

type Diagnosed = ReturnType<typeof diagnoseFiles>;

const diagnosed = new Recent<Diagnosed>(1);

function diagnose(data: DataRef, options?: Partial<DiagnosticOptions>): Diagnosed {
  return diagnosed.get([contentKey(data), options], () => diagnoseFiles(filesOf(data), options));
}

export function diagnoseDraws({
  data,
  options,
}: {
  data: DataRef;
  options?: Partial<DiagnosticOptions>;
}): FitResults {
  return diagnose(data, options).results;
}

/** The diagnostics of another sampler's draws, or the plots of one of its parameters. */
export function buildDrawsPage({
  data,
  page,
  choices,
}: {
  data: DataRef;
  page: string;
  choices: Choices;
}): Page {
  const source = diagnose(data);
  return buildPage(choices, (controls) =>
    page === parameterPage.id
      ? parameterPage.build(source, controls)
      : [...warningsView(source.results.warnings), ...diagnosticsPage.build(source, controls)],
  );
}
