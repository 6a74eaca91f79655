// Double-exponential rules (Takahasi and Mori 1974). Their nodes crowd towards the ends, so a kink or a peak
// costs no accuracy if the range is cut there.

const STEP = 1 / 16;
const abscissas = Array.from({ length: 129 }, (_, i) => (i - 64) * STEP);

interface Rule {
  nodes: Float64Array;
  weights: Float64Array;
}

/** The rule that follows from the substitution x = `node`(u), with u = π/2 sinh t. */
function ruleOf(node: (u: number) => number, slope: (u: number) => number): Rule {
  const u = (t: number): number => (Math.PI / 2) * Math.sinh(t);
  return {
    nodes: Float64Array.from(abscissas, (t) => node(u(t))),
    weights: Float64Array.from(abscissas, (t) => STEP * slope(u(t)) * (Math.PI / 2) * Math.cosh(t)),
  };
}

const unitInterval = ruleOf(
  (u) => 1 / (1 + Math.exp(-2 * u)),
  (u) => 0.5 / Math.cosh(u) ** 2,
);
const halfLine = ruleOf(Math.exp, Math.exp);

function apply({ nodes, weights }: Rule, f: (x: number) => number, origin: number, stretch: number): number {
  let total = 0;
  for (let i = 0; i < nodes.length; i++) total += weights[i] * f(origin + stretch * nodes[i]);
  return total * Math.abs(stretch);
}

/** ∫ f from `from` up to `to`. One end may be infinite; f should then vary over distances of about `scale`. */
export function integrate(f: (x: number) => number, from: number, to: number, scale = 1): number {
  if (from === to) return 0;
  if (to === Infinity) return apply(halfLine, f, from, scale);
  if (from === -Infinity) return apply(halfLine, f, to, -scale);
  return apply(unitInterval, f, from, to - from);
}

/** ∫ f over the whole line, in pieces that meet at `cuts`. */
export function integrateLine(f: (x: number) => number, cuts: readonly number[], scale = 1): number {
  const ends = [-Infinity, ...cuts.toSorted((a, b) => a - b), Infinity];
  return ends.slice(1).reduce((total, end, i) => total + integrate(f, ends[i], end, scale), 0);
}
