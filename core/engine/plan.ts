import type { Study } from '#core/analyses/analysis.ts';
import { checkModelIdentification } from '#core/analyses/identification/scheme.ts';
import type { Table } from '#core/data/table.ts';
import { refuse } from '#core/errors.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import type { Block } from '#core/mcmc/draws.ts';
import type { SamplerSettings } from '#core/mcmc/sampler.ts';
import { bytesPerDraw } from '#core/mcmc/tiles.ts';
import type { Family, Model, Problem, RawSpec } from '#core/models/family.ts';
import { familyNamed } from '#core/models/registry.ts';
import { limits } from '#core/spec/limits.ts';
import { parseFields } from '#core/spec/parse.ts';
import { fileSize } from '#core/views/format.ts';
import { entryOf, requestAnalyses, requestSearch, type Requested } from './requests.ts';
import { ownFields } from './spec.ts';

/** A spec that has passed every check against its data: all that a run will do. */
export interface Plan {
  family: Family;
  model: Model;
  table: Table;
  problem: Problem;
  /** The whole spec, with every default filled in. */
  spec: RawSpec;
  seed: number;
  /** No chains for a model without a sampler. */
  settings: SamplerSettings;
  blocks: Block[];
  analyses: Requested[];
  search?: Requested<Study>;
}

/** Checks a spec against its data, or refuses with the cause. Nothing is sampled. */
export function planRun(asked: RawSpec, table: Table, family = familyNamed(asked.model)): Plan {
  const { model } = family;
  if (!model) refuse('model', `${family.name} only generates data. Use it to simulate.`);
  return withWorkspace(() => {
    const listed = Array.isArray(asked.analyses) ? asked.analyses.filter(Boolean) : [];
    const problem = model.prepare(parseFields(model.schema, ownFields(asked)), table, listed);
    const seed = problem.spec.sampler?.seed ?? [problem.spec.seed].flat()[0] ?? 1;
    const settings = settingsOf(model, problem, seed);
    const blocks = model.sampler?.blocks(problem) ?? [];
    checkSize(blocks, settings);
    const context = { family, model, problem, table, seed };
    checkModelIdentification(context);
    const search = requestSearch(asked, context);
    const taken = [...blocks.map((block) => block.name), ...(search ? [search.field] : [])];
    const analyses = requestAnalyses(asked.analyses, context, taken);
    const spec = {
      model: family.name,
      ...problem.spec,
      import: asked.import,
      transforms: asked.transforms,
      analyses: analyses.map(entryOf),
    };
    return { family, model, table, problem, spec, seed, settings, blocks, analyses, search };
  });
}

/** The plan of a run whose chains have been extended to `draws` each. The blocks stay as they were stored. */
export function extendPlan(plan: Plan, draws: number): Plan {
  const { sampler } = plan.problem.spec;
  if (!sampler || plan.settings.chains === 0 || draws === sampler.draws) return plan;
  const settings = { ...plan.settings, draws };
  checkSize(plan.blocks, settings);
  if (draws > limits.draws) refuse('sampler.draws', `a chain holds at most ${limits.draws} draws.`);
  const problem = { ...plan.problem, spec: { ...plan.problem.spec, sampler: { ...sampler, draws } } };
  return { ...plan, problem, settings, spec: { ...plan.spec, sampler: problem.spec.sampler } };
}

/** The bytes that a run's draws will take. */
export function runBytes(blocks: readonly Block[], settings: SamplerSettings): number {
  return Math.round(bytesPerDraw(blocks) * settings.chains * settings.draws);
}

function settingsOf(model: Model, problem: Problem, seed: number): SamplerSettings {
  if (!model.sampler || !problem.spec.sampler) return { chains: 0, warmup: 0, draws: 0, thin: 1, seed };
  const { chains, warmup, draws, thin } = problem.spec.sampler;
  return { chains, warmup: model.sampler.warmup?.(problem, warmup) ?? warmup, draws, thin, seed };
}

function checkSize(blocks: readonly Block[], settings: SamplerSettings): void {
  const bytes = runBytes(blocks, settings);
  if (bytes <= limits.drawBytes) return;
  refuse(
    'sampler.draws',
    `this run would store ${fileSize(bytes)} of draws, and the limit is ${fileSize(limits.drawBytes)}. ` +
      'Take fewer draws, series or lags.',
  );
}
