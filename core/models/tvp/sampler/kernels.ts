import { kernels } from '#core/linalg/kernels/kernels.ts';

// Numbers and objects are given by their addresses in the workspace. An object that may be absent is then 0.
type Numbers = number;
export type Step = number;
export type Learned = number;
export type Members = number;
type Equation = number;
export type Volatility = number;
/** 0 or 1. */
type Flag = number;

type Group = [members: Members, first: number, count: number, hyperparameters: Numbers];
type VolatilitySteps = [persistence: Step, ridge: Step, shock: Step];
type VolatilityPrior = [
  levelMean: number,
  levelVariance: number,
  alpha: number,
  beta: number,
  shockVariance: number,
];
type Outputs = [states: Numbers, loadings: Numbers, fitted: Numbers];

/** The exports of assembly/index.ts. A step gives 0 where it meets numbers that are not finite. */
interface EquationKernels {
  openStep(state: Numbers, target: number, batch: number, maxChange: number): Step;
  openLearned(alpha: number, beta: number, step: Step): Learned;
  openMembers(count: number, e: Numbers, logVariance: Numbers): Members;
  addDoubleGamma(...args: [...Group, pole: Learned, global: Learned]): void;
  addTripleGamma(...args: [...Group, pole: Learned, tail: Learned, isTied: Flag, global: Step]): void;
  openEquation(...args: [members: Members, x: Numbers, periods: number, d: number, ...Outputs]): Equation;
  addDrifts(equation: Equation, step: Step, counts: Numbers, sizes: Numbers, partners: Numbers): void;
  openVolatility(
    ...args: [
      state: Numbers,
      h: Numbers,
      periods: number,
      mixture: Numbers,
      ...VolatilitySteps,
      ...VolatilityPrior,
    ]
  ): Volatility;
  setWarmingUp(now: Flag): void;
  observe(equation: Equation, y: Numbers, noise: Numbers, shocks: Numbers): void;
  drawDriftsAndWalks(equation: Equation): Flag;
  drawMembers(equation: Equation, switches: Flag): Flag;
  interweave(equation: Equation): Flag;
  drawVariances(equation: Equation): void;
  shiftMeans(equation: Equation, changes: Numbers): void;
  drawVolatility(volatility: Volatility, precision: Numbers, shocks: Numbers, offset: number): Flag;
}

export function equationKernels(): EquationKernels {
  return kernels() as unknown as EquationKernels;
}
