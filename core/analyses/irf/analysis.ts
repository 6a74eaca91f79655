import { z } from 'zod';
import { refuse } from '#core/errors.ts';
import { field } from '#core/spec/field.ts';
import { limits } from '#core/spec/limits.ts';
import type { Analysis, AnalysisRequest } from '../analysis.ts';
import { horizonField } from '../fields.ts';
import type { Adaptation } from '../forecast/analysis.ts';
import { schemeOf, type Scheme } from '../identification/scheme.ts';
import { unstableShare } from '../linear/stability.ts';
import { indexAmong, settingOf } from '../setting.ts';
import {
  analyseSystems,
  planSystems,
  systemFields,
  type SystemOptions,
  type SystemsPlan,
} from '../systems.ts';
import { BAND_KINDS, type BandKind, type BandOptions } from './bands.ts';
import { irfPage, type IrfDetail } from './page.ts';
import { reportResponses, type IrfPlan, type Rescaling } from './run.ts';

/** The eigenvectors of more responses than this take too long. */
const MOST_STACKED = 1000;

interface IrfOptions extends SystemOptions, Partial<BandOptions> {
  scale?: Record<string, { series: string; impact: number }>;
  level: number;
  component: number;
}

interface IrfAdaptation extends Adaptation {
  /** The default for `bands`. Without one, `irf.low` and `irf.high` are reported only when asked for. */
  bands?: BandKind;
  /** Also reports `irf.unstableShare`. */
  unstableShare?: boolean;
}

const rescaling = z.strictObject({
  series: field(z.string(), {
    label: 'Series',
    help: 'The series that sets the size.',
    basic: true,
    input: 'series',
  }),
  impact: field(
    z.number().refine((value) => value !== 0, 'must not be 0.'),
    { label: 'Impact', help: 'Its move on impact.', basic: true },
  ),
});

function irfSchema({ horizon = 20, fields, bands }: IrfAdaptation): z.ZodType<IrfOptions> {
  const kinds = z.enum(BAND_KINDS);
  return z.strictObject({
    horizon: horizonField(horizon),
    ...systemFields,
    scale: field(z.record(z.string(), rescaling).optional(), {
      label: 'Shock sizes',
      help: 'Resize a shock to move one series by a given amount on impact.',
      input: 'name',
      automatic: 'one standard deviation',
    }),
    bands: field(bands ? kinds.default(bands) : kinds.optional(), {
      label: 'Error bands',
      help: 'Eigenvector bands show how the shape of a response is uncertain.',
      automatic: 'pointwise',
      choices: ['Percentile', 'Normal', 'Eigenvector, normal', 'Eigenvector', 'Eigenvector, stacked'],
    }),
    level: field(z.number().gt(0).lt(1).default(0.68), {
      label: 'Band level',
      help: 'The probability within the error bands.',
    }),
    component: field(z.int().min(1).max(limits.horizon).default(1), {
      label: 'Component',
      help: 'The eigenvector that the bands follow, the largest first.',
    }),
    ...(fields as object),
  });
}

export function irfAnalysis(adaptation: IrfAdaptation = {}): Analysis<IrfOptions, IrfDetail> {
  return {
    kind: 'irf',
    title: 'Responses',
    help: 'How each series moves after a shock.',
    schema: irfSchema(adaptation),
    check: (request) => void planIrf(request),
    run(request, fit) {
      const plan = planIrf(request);
      const findings = analyseSystems(plan, request, fit, (report, source, identified) => {
        reportResponses(report, plan, source, identified);
        if (adaptation.unstableShare) report.value('unstableShare', [], unstableShare(source, fit));
      });
      const own = {
        restricted: restrictedHorizons(plan.scheme),
        bands: plan.bands,
        rescalings: plan.rescalings,
      };
      return { ...findings, detail: { ...findings.detail, ...own } };
    },
    page: (findings, _request, controls) => irfPage(findings, controls),
  };
}

function planIrf(request: AnalysisRequest<IrfOptions>): IrfPlan {
  const { options } = request;
  const setting = settingOf(request);
  const plan = planSystems(setting, schemeOf(request, setting), options);
  const rescalings = Object.entries(options.scale ?? {}).map(([shock, { series, impact }]): Rescaling => ({
    shock: indexAmong(plan.scheme.shocks, shock, `scale.${shock}`, 'shocks'),
    series: indexAmong(setting.series, series, `scale.${shock}.series`),
    impact,
  }));
  return { ...plan, horizon: options.horizon, rescalings, bands: bandsOf(options, plan) };
}

function bandsOf(
  { bands, level, component, horizon }: IrfOptions,
  { setting, scheme }: SystemsPlan,
): BandOptions | undefined {
  if (component > horizon + 1)
    refuse('component', `a response over ${horizon + 1} horizons has only so many components.`);
  if (!bands) return undefined;
  if (setting.exact && scheme.kind !== 'sign')
    refuse('bands', 'these responses are exact, so they have no bands.');
  const stacked = setting.series.length * scheme.shocks.length * (horizon + 1);
  if (bands === 'eigen-stacked' && stacked > MOST_STACKED) {
    refuse(
      'bands',
      `stacked bands take at most ${MOST_STACKED} responses and horizons in all, and here are ${stacked}. Choose "eigen", or a shorter horizon.`,
    );
  }
  return { bands, level, component };
}

function restrictedHorizons(scheme: Scheme): IrfDetail['restricted'] {
  if (scheme.kind !== 'sign') return [];
  return scheme.restrictions.responses.flatMap(({ series, shock, horizon }) =>
    horizon === 'long-run' ? [] : [{ series, shock, horizon }],
  );
}
