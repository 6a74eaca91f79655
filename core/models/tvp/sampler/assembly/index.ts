// What ../kernels.ts calls. An object stands there as its address, and null as 0.
import { Matrix, Vector } from '../../../../linalg/kernels/assembly/workspace';
import { DoubleGamma } from './double-gamma';
import { DriftMoves } from './drifts';
import { Equation } from './equation';
import { Learned } from './group';
import { Members } from './members';
import { Step } from './step';
import { TripleGamma } from './triple-gamma';
import { Volatility } from './volatility';

export { setWarmingUp } from './step';

export function openStep(state: i32, target: f64, batch: f64, maxChange: f64): Step {
  return new Step(state, target, batch, maxChange);
}

export function openLearned(alpha: f64, beta: f64, step: Step): Learned {
  return new Learned(alpha, beta, step);
}

export function openMembers(count: i32, e: i32, logVariance: i32): Members {
  return new Members(count, e, logVariance);
}

// prettier-ignore
export function addDoubleGamma(
  members: Members, first: i32, count: i32, state: i32, pole: Learned | null, global: Learned | null,
): void {
  members.add(new DoubleGamma(members.logVariance, first, count, state, pole, global));
}

// prettier-ignore
export function addTripleGamma(
  members: Members, first: i32, count: i32, state: i32,
  pole: Learned | null, tail: Learned | null, isTied: bool, global: Step | null,
): void {
  members.add(new TripleGamma(members.logVariance, first, count, state, pole, tail, isTied, global));
}

// prettier-ignore
export function openEquation(
  members: Members, x: i32, periods: i32, d: i32, states: i32, loadings: i32, fitted: i32,
): Equation {
  return new Equation(members, new Matrix(x, periods, d, 8 * d), states, loadings, fitted);
}

export function addDrifts(equation: Equation, step: Step, counts: i32, sizes: i32, partners: i32): void {
  equation.drifts = new DriftMoves(equation.regression, equation.members, step, counts, sizes, partners);
}

// prettier-ignore
export function openVolatility(
  state: i32, h: i32, periods: i32, mixture: i32, persistence: Step, ridge: Step, shock: Step,
  levelMean: f64, levelVariance: f64, alpha: f64, beta: f64, shockVariance: f64,
): Volatility {
  return new Volatility(
    { levelMean, levelVariance, alpha, beta, shockVariance }, { persistence, ridge, shock },
    state, new Vector(h, periods), mixture,
  );
}

export function observe(equation: Equation, y: i32, noise: i32, shocks: i32): void {
  equation.observe(y, noise, shocks);
}

export function drawDriftsAndWalks(equation: Equation): bool {
  return equation.drawDriftsAndWalks();
}

export function drawMembers(equation: Equation, switches: bool): bool {
  return equation.drawMembers(switches);
}

export function interweave(equation: Equation): bool {
  return equation.interweave();
}

export function drawVariances(equation: Equation): void {
  equation.members.drawVariances();
}

export function shiftMeans(equation: Equation, changes: i32): void {
  equation.shiftMeans(changes);
}

export function drawVolatility(volatility: Volatility, precision: i32, shocks: i32, offset: f64): bool {
  return volatility.draw(precision, shocks, offset);
}
