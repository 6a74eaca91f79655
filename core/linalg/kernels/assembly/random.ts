import { logLanes } from './elementary';
import { loadLanes, plusProduct, storeLanes } from './lanes';
import { fill } from './vectors';

// The kernels' random numbers: a xoroshiro128++ stream (Blackman and Vigna 2021), whose 64-bit steps give a whole variate
// each. Every caller first seeds it from four words of its own stream, so nothing here has to be saved.

let state0: u64 = 0;
let state1: u64 = 0;

export function seed(a: u32, b: u32, c: u32, d: u32): void {
  state0 = (u64(a) << 32) | u64(b);
  state1 = (u64(c) << 32) | u64(d) | 1;
}

function output(s0: u64, s1: u64): u64 {
  return rotl<u64>(s0 + s1, 17) + s0;
}

/** The next state0, where `mixed` is state0 ^ state1. */
function stir(s0: u64, mixed: u64): u64 {
  return rotl<u64>(s0, 49) ^ mixed ^ (mixed << 21);
}

function next(): u64 {
  const bits = output(state0, state1);
  const mixed = state0 ^ state1;
  state0 = stir(state0, mixed);
  state1 = rotl<u64>(mixed, 28);
  return bits;
}

const TWO_TO_MINUS_53: f64 = 1.1102230246251565e-16;

/** An odd multiple of 2⁻⁵³, so never 0 or 1. */
function toUniform(bits: u64): f64 {
  return f64(i64((bits >> 11) | 1)) * TWO_TO_MINUS_53;
}

export function fillUniform(out: i32, n: i32): void {
  let s0 = state0;
  let s1 = state1;
  for (const end = out + (n << 3); out < end; out += 8) {
    store<f64>(out, toUniform(output(s0, s1)));
    s1 ^= s0;
    s0 = stir(s0, s1);
    s1 = rotl<u64>(s1, 28);
  }
  state0 = s0;
  state1 = s1;
}

// The ziggurat of core/random/rng.ts: for each layer, its edge and its height.
const LAYERS = 256;
const TAIL_START: f64 = 3.654152885361009;
const LAYER_AREA: f64 = 0.004928673233974658;
const EDGES = memory.data(8 * (LAYERS + 1), 8);
const HEIGHTS = memory.data(8 * (LAYERS + 1), 8);

function buildZiggurat(): void {
  let edge = TAIL_START;
  let height = Math.exp(-0.5 * edge * edge);
  store<f64>(EDGES, LAYER_AREA / height);
  for (let at = 8; at < 8 * LAYERS; at += 8) {
    store<f64>(EDGES + at, edge);
    store<f64>(HEIGHTS + at, height);
    height += LAYER_AREA / edge;
    edge = Math.sqrt(-2 * Math.log(height));
  }
  store<f64>(HEIGHTS + 8 * LAYERS, 1);
}
buildZiggurat();

/** The layer of the point at which `fillCores` stopped, times 8. */
let outerLayer = 0;

/** Writes points of the ziggurat from `out` on, until one falls outside its layer's core. Returns its address, or `end`. */
function fillCores(out: i32, end: i32): i32 {
  let s0 = state0;
  let s1 = state1;
  for (; out < end; out += 8) {
    const bits = output(s0, s1);
    s1 ^= s0;
    s0 = stir(s0, s1);
    s1 = rotl<u64>(s1, 28);
    const at = (i32(bits) & (LAYERS - 1)) << 3;
    const x = f64(i64(bits) >> 10) * TWO_TO_MINUS_53 * load<f64>(at, EDGES);
    store<f64>(out, x);
    if (abs(x) < load<f64>(at, EDGES + 8)) continue;
    outerLayer = at;
    break;
  }
  state0 = s0;
  state1 = s1;
  return out;
}

function drawTail(): f64 {
  let excess: f64;
  do excess = -Math.log(toUniform(next())) / TAIL_START;
  while (-2 * Math.log(toUniform(next())) <= excess * excess);
  return TAIL_START + excess;
}

function isUnderCurve(x: f64): bool {
  const low = load<f64>(outerLayer, HEIGHTS);
  return low + toUniform(next()) * (load<f64>(outerLayer, HEIGHTS + 8) - low) < Math.exp(-0.5 * x * x);
}

function writeNormals(out: i32, end: i32): void {
  while ((out = fillCores(out, end)) < end) {
    const x = load<f64>(out);
    if (outerLayer === 0) store<f64>(out, copysign(drawTail(), x));
    if (outerLayer === 0 || isUnderCurve(x)) out += 8;
  }
}

export function fillNormal(out: i32, n: i32): void {
  writeNormals(out, out + (n << 3));
}

/** Gamma variates of rate 1 and a shape of at least 1 (Marsaglia and Tsang 2000). Any other shape gives NaN. */
export function fillGamma(out: i32, n: i32, shape: f64): void {
  if (!(shape >= 1 && shape < Infinity)) return fill(out, n, NaN);
  fillNormal(out, n);
  const centre = shape - 1.0 / 3;
  const step = 1 / sqrt(9 * centre);
  for (const end = out + (n << 3); out < end;) {
    const z = load<f64>(out);
    const root = 1 + step * z;
    const v = root * root * root;
    const u = toUniform(inline.always(next()));
    // log of the chance to accept ≥ −z⁴ / (108 centre min(1, root)), from the remainder of log(1 + x)'s series.
    const sure = 108 * centre * (1 - u) * (1 + 0.5 * step * (z - abs(z))) > z * z * z * z;
    if (sure || (root > 0 && Math.log(u) < 0.5 * z * z + centre * (1 - v + Math.log(v)))) {
      store<f64>(out, centre * v);
      out += 8;
    } else writeNormals(out, out + 8);
  }
}

/** Logarithms of gamma variates of rate 1 and any shape a, as log G(a + 1) + log(U) / a. */
export function fillLogGamma(out: i32, n: i32, shape: f64): void {
  fillGamma(out, n, shape + 1);
  const power = f64x2.splat(1 / shape);
  for (let at = 0; at < n << 3; at += 16) {
    const both = at + 8 < n << 3;
    const u = f64x2(toUniform(inline.always(next())), toUniform(inline.always(next())));
    const boosted = inline.always(logLanes(loadLanes(out + at, both)));
    storeLanes(out + at, plusProduct(boosted, power, inline.always(logLanes(u))), both);
  }
}

// The same, one at a time.

const ONE = i32(memory.data(8, 8));

export function uniform(): f64 {
  return toUniform(inline.always(next()));
}

export function exponential(): f64 {
  return -Math.log(uniform());
}

export function normal(): f64 {
  writeNormals(ONE, ONE + 8);
  return load<f64>(ONE);
}

export function drawGamma(shape: f64): f64 {
  fillGamma(ONE, 1, shape);
  return load<f64>(ONE);
}

export function drawLogGamma(shape: f64): f64 {
  return Math.log(drawGamma(shape + 1)) - exponential() / shape;
}

/** One of 0…n − 1, with chances in proportion to the weights. A weight of zero is never drawn. */
export function drawCategorical(weights: i32, n: i32): i32 {
  let left: f64 = 0;
  for (let i = 0; i < n; i++) left += load<f64>(weights + (i << 3));
  left *= uniform();
  let chosen = 0;
  for (let i = 0; i < n && left >= 0; i++) {
    const weight = load<f64>(weights + (i << 3));
    if (weight > 0) chosen = i;
    left -= weight;
  }
  return chosen;
}
