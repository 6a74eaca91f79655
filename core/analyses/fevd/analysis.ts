import { z } from 'zod';
import { countFrom, crossLabels } from '#core/results/quantities.ts';
import type { Analysis, AnalysisRequest } from '../analysis.ts';
import type { LinearSource } from '../dynamics.ts';
import { horizonField } from '../fields.ts';
import type { Adaptation } from '../forecast/analysis.ts';
import type { Identified } from '../identification/identify.ts';
import { withOther } from '../identification/schema.ts';
import { orthogonalSchemeOf } from '../identification/scheme.ts';
import { Responses } from '../linear/responses.ts';
import type { Report } from '../report.ts';
import { refuseOverflow, settingOf } from '../setting.ts';
import { summariseSweep, type Sweep } from '../summaries.ts';
import {
  analyseSystems,
  planSystems,
  systemFields,
  type SystemOptions,
  type SystemsDetail,
  type SystemsPlan,
} from '../systems.ts';
import { fevdPage } from './page.ts';

export function fevdAnalysis({ horizon = 20, fields }: Adaptation = {}): Analysis<
  SystemOptions,
  SystemsDetail
> {
  return {
    kind: 'fevd',
    title: 'Variance shares',
    help: 'How much of each series’ forecast error each shock explains.',
    schema: z.strictObject({ horizon: horizonField(horizon), ...systemFields, ...(fields as object) }),
    check: (request) => void planFevd(request),
    run: (request, fit) => {
      const plan = planFevd(request);
      return analyseSystems(plan, request, fit, (report, source, identified) =>
        reportShares(report, plan, request.options.horizon, source, identified),
      );
    },
    page: (findings, _request, controls) => fevdPage(findings, controls),
  };
}

function planFevd(request: AnalysisRequest<SystemOptions>): SystemsPlan {
  const setting = settingOf(request);
  return planSystems(setting, orthogonalSchemeOf(request, setting), request.options);
}

function reportShares(
  report: Report,
  { setting, scheme, cumulative }: SystemsPlan,
  steps: number,
  source: LinearSource,
  identified: Identified,
): void {
  const { series } = setting;
  const causes = withOther(scheme.shocks, series.length);
  const shares = new Float64Array(causes.length * steps);
  let responses: Responses | undefined;
  const run: Sweep['run'] = (record) =>
    identified.forEach(
      source,
      (system) => system,
      (system, impact) => {
        const loaded = (responses ??= new Responses(system, steps - 1)).load(system, impact);
        record((i) => varianceShares(shares, loaded.reported(i, cumulative[i]), series.length));
      },
    );
  const sweep = { draws: identified.count, parts: series.length, width: shares.length, run };
  const summaries = summariseSweep(sweep, identified.provenance);
  crossLabels(series, causes, countFrom(1, steps)).forEach((labels, k) =>
    report.add('', labels, summaries[k]),
  );
}

/** From one series' responses, horizon after horizon, to its shares, cause after cause. The last takes the rest. */
function varianceShares(out: Float64Array, theta: Float64Array, n: number): Float64Array {
  const steps = theta.length / n;
  const causes = out.length / steps;
  let total = 0;
  for (let h = 0; h < steps; h++) {
    const before = total;
    for (let j = 0; j < n; j++) total += theta[h * n + j] ** 2;
    for (let j = 0; j < causes; j++)
      out[j * steps + h] = h > 0 ? out[j * steps + h - 1] * (before / total) : 0;
    for (let j = 0; j < n; j++) out[Math.min(j, causes - 1) * steps + h] += theta[h * n + j] ** 2 / total;
  }
  return Number.isFinite(total) ? out : refuseOverflow();
}
