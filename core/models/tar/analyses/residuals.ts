import { z } from 'zod';
import type { Analysis } from '#core/analyses/analysis.ts';
import { Report } from '#core/analyses/report.ts';
import { kurtosis, ljungBox, skewness } from '#core/diagnostics/shape.ts';
import { mean, standardDeviation } from '#core/diagnostics/statistics.ts';
import { refuse } from '#core/errors.ts';
import { quantileResidualViews } from '#core/likelihood/panels.ts';
import type { Quantities } from '#core/results/quantities.ts';
import { field } from '#core/spec/field.ts';
import { limits } from '#core/spec/limits.ts';
import { chiSquareCdf } from '#core/special/distributions.ts';
import { toValues } from '#core/views/panels.ts';
import type { TableView } from '#core/views/view.ts';
import { PlugInFit } from '../fitted.ts';
import type { TarRun } from '../summary.ts';

type Figures = Record<'mean' | 'sd' | 'skewness' | 'kurtosis' | 'ljungBox' | 'ljungBoxSquares', number>;

interface Checked {
  title: string;
  scores: Float64Array;
  figures: Figures;
}

function figuresOf(scores: Float64Array, lags: number): Figures {
  const squares = scores.map((score) => score * score);
  return {
    mean: mean(scores),
    sd: standardDeviation(scores),
    skewness: skewness(scores),
    kurtosis: kurtosis(scores),
    ljungBox: ljungBox(scores, lags),
    ljungBoxSquares: ljungBox(squares, lags),
  };
}

export const residualsAnalysis: Analysis<{ lags: number }, Checked[]> = {
  kind: 'residuals',
  title: 'Residual checks',
  help: 'Whether what the model leaves looks like the noise that it assumes.',
  schema: z.strictObject({
    lags: field(z.int().min(1).max(limits.horizon).default(10), {
      label: 'Lags',
      help: 'How many autocorrelations the Ljung-Box tests take.',
      basic: true,
    }),
  }),
  check({ options: { lags }, problem: { observations } }) {
    if (lags >= observations.length)
      refuse('lags', `must be below the number of periods fitted, ${observations.length}.`);
  },
  run({ name, options }, fit) {
    const { series, presample } = (fit as TarRun).problem.structure;
    const plugIn = new PlugInFit(fit as TarRun);
    const quantities: Quantities = new Map();
    const check = (report: Report, title: string, scores: Float64Array): Checked => {
      const figures = figuresOf(scores, options.lags);
      for (const [part, value] of Object.entries(figures)) report.value(part, [], value);
      scores.forEach((score, row) => report.value('', [presample + row + 1], score));
      return { title, scores, figures };
    };
    const detail = series.map((each, a) =>
      check(new Report(quantities, name, [each]), each, plugIn.scores(a)),
    );
    const joint = plugIn.jointScores();
    if (joint) detail.push(check(new Report(quantities, `${name}.joint`), 'all series together', joint));
    return { quantities, warnings: [], detail };
  },
  page({ detail }, { options, problem }, controls) {
    const chosen = controls.select(
      'series',
      'Series',
      detail.map(({ title }, i) => ({ value: String(i), label: title })),
    );
    const { title, scores } = detail[Number(chosen)];
    return [checksTable(detail, options.lags), ...quantileResidualViews(title, problem.observations, scores)];
  },
};

function checksTable(checked: Checked[], lags: number): TableView {
  const titles = [
    'Residuals of',
    'Mean',
    'SD',
    'Skewness',
    'Kurtosis',
    'Ljung-Box',
    'p',
    'Of the squares',
    'p',
  ];
  return {
    kind: 'table',
    id: 'checks',
    title: 'Quantile residuals in numbers',
    note:
      'Under the right model they are standard normal: mean 0, sd 1, skewness 0, kurtosis 3. ' +
      `A small p, over ${lags} lags, points to dynamics that the model misses or, for the squares, to changing volatility.`,
    columns: titles.map((title) => ({ title, format: { decimals: title === 'p' ? 3 : 2 } })),
    rows: checked.map(({ title, figures }) => {
      const tests = [figures.ljungBox, figures.ljungBoxSquares].map((statistic) => [
        statistic,
        chiSquareCdf(statistic, lags, 'upper'),
      ]);
      return {
        cells: [
          title,
          ...toValues([figures.mean, figures.sd, figures.skewness, figures.kurtosis, ...tests.flat()]),
        ],
        tone: tests.some(([, p]) => p < 0.01) ? 'warning' : undefined,
      };
    }),
  };
}
