import { kernels, type Kernels } from '#core/linalg/kernels/kernels.ts';
import { addressOf, mark, release, writeBack } from '#core/linalg/workspace.ts';

/** Names the stream. Any change to the numbers that a seed gives must change it. */
export const GENERATOR = 'xoshiro128++/ziggurat-256 v3';

// The ziggurat of Marsaglia and Tsang (2000): 256 layers of equal area under exp(−x²/2).
const LAYERS = 256;
const TAIL_START = 3.654152885361009;
const LAYER_AREA = 0.004928673233974658;
const edge = new Float64Array(LAYERS + 1);
const height = new Float64Array(LAYERS + 1);
edge[1] = TAIL_START;
height[1] = Math.exp(-0.5 * TAIL_START * TAIL_START);
edge[0] = LAYER_AREA / height[1];
for (let i = 2; i < LAYERS; i++) {
  height[i] = height[i - 1] + LAYER_AREA / edge[i - 1];
  edge[i] = Math.sqrt(-2 * Math.log(height[i]));
}
height[LAYERS] = 1;

/** From this length on, an array is filled by a kernel. */
const BULK = 32;

const TWO_32 = 2 ** 32;
const TWO_TO_MINUS_53 = 2 ** -53;
const TWO_TO_MINUS_52 = 2 ** -52;

function rotate(x: number, bits: number): number {
  return (x << bits) | (x >>> (32 - bits));
}

/** Stirs one word into the state with ChaCha quarter-rounds, which permute all 128 bits. */
function absorb(s: Int32Array, word: number): void {
  s[0] ^= word;
  for (let round = 0; round < 4; round++) {
    s[0] += s[1];
    s[3] = rotate(s[3] ^ s[0], 16);
    s[2] += s[3];
    s[1] = rotate(s[1] ^ s[2], 12);
    s[0] += s[1];
    s[3] = rotate(s[3] ^ s[0], 8);
    s[2] += s[3];
    s[1] = rotate(s[1] ^ s[2], 7);
  }
}

const numberBits = new DataView(new ArrayBuffer(8));

/** Each label starts with its length, or −1 for a number, so no two lists of labels give the same words. */
function absorbLabel(state: Int32Array, label: string | number): void {
  if (typeof label === 'string') {
    absorb(state, label.length);
    for (let i = 0; i < label.length; i++) absorb(state, label.charCodeAt(i));
    return;
  }
  numberBits.setFloat64(0, label + 0);
  absorb(state, -1);
  absorb(state, numberBits.getInt32(0));
  absorb(state, numberBits.getInt32(4));
}

/** A seeded stream of random numbers: xoshiro128++ (Blackman and Vigna 2021). */
export class Rng {
  private readonly state: Int32Array;

  private constructor(state: Int32Array) {
    this.state = state;
  }

  /** Different labels give independent streams of one seed: `Rng.from(seed, 'chain', 2)`. */
  static from(seed: number, ...labels: (string | number)[]): Rng {
    const state = Int32Array.of(0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344);
    absorbLabel(state, seed);
    for (const label of labels) absorbLabel(state, label);
    return new Rng(state);
  }

  /** The stream exactly where `save` left it. */
  static restore(saved: ArrayLike<number>): Rng {
    const state = Int32Array.from(saved);
    if (state.length !== 4 || state.every((word) => word === 0)) {
      throw new RangeError('This is not a saved random stream.');
    }
    return new Rng(state);
  }

  save(): Uint32Array {
    return Uint32Array.from(this.state);
  }

  /** Uniform on the open interval (0, 1), with 53 random bits. */
  uniform(): number {
    const u = ((this.next() >>> 11) * TWO_32 + (this.next() >>> 0)) * TWO_TO_MINUS_53;
    return u > 0 ? u : TWO_TO_MINUS_53 / 2;
  }

  /** Standard normal. */
  normal(): number {
    // The layer and the position take separate bits; sharing them correlates the draws (Doornik 2005).
    const word = this.next();
    const layer = word & (LAYERS - 1);
    const x = ((word >> 11) * TWO_32 + (this.next() >>> 0)) * TWO_TO_MINUS_52 * edge[layer];
    return Math.abs(x) < edge[layer + 1] ? x : this.normalAtEdge(layer, x);
  }

  /** Exponential with mean 1. */
  exponential(): number {
    return -Math.log(this.uniform());
  }

  /** Uniform on 0, …, n − 1, for n up to 2³². */
  integer(n: number): number {
    if (!(n >= 1 && n <= TWO_32)) throw new RangeError(`Cannot draw one of ${n} integers.`);
    const limit = TWO_32 - (TWO_32 % n);
    for (;;) {
      const word = this.next() >>> 0;
      if (word < limit) return word % n;
    }
  }

  /** Independent standard normals: for a long array, far quicker than repeated calls of `normal`, and not the same. */
  fillNormal(out: Float64Array): void {
    if (out.length >= BULK) this.fillInBulk(out, kernels().fillNormal);
    else for (let i = 0; i < out.length; i++) out[i] = this.normal();
  }

  /** The same for `uniform`. */
  fillUniform(out: Float64Array): void {
    if (out.length >= BULK) this.fillInBulk(out, kernels().fillUniform);
    else for (let i = 0; i < out.length; i++) out[i] = this.uniform();
  }

  /** Gamma variates of rate 1. The shape must be at least 1. */
  fillGamma(out: Float64Array, shape: number): void {
    if (!(shape >= 1 && shape < Infinity))
      throw new RangeError(`Cannot draw gammas of shape ${shape} in bulk.`);
    this.fillInBulk(out, kernels().fillGamma, shape);
  }

  /** The kernels have a stream of their own. Whoever draws on it first seeds it, by four words of this one. */
  seedKernels(): void {
    kernels().seed(this.next(), this.next(), this.next(), this.next());
  }

  private fillInBulk(out: Float64Array, fill: Kernels['fillGamma'], shape = 0): void {
    const marked = mark();
    const address = addressOf(out);
    this.seedKernels();
    fill(address, out.length, shape);
    writeBack(out, address);
    release(marked);
  }

  private next(): number {
    const s = this.state;
    const s0 = s[0];
    const s1 = s[1];
    const s2 = s[2] ^ s0;
    const s3 = s[3];
    const mixed = s3 ^ s1;
    const sum = (s0 + s3) | 0;
    s[0] = s0 ^ mixed;
    s[1] = s1 ^ s2;
    s[2] = s2 ^ (s1 << 9);
    s[3] = (mixed << 11) | (mixed >>> 21);
    return (((sum << 7) | (sum >>> 25)) + s0) | 0;
  }

  /** The one draw in 70 that falls in a layer's wedge, or in the tail. */
  private normalAtEdge(layer: number, x: number): number {
    if (layer > 0) {
      const y = height[layer] + this.uniform() * (height[layer + 1] - height[layer]);
      return y < Math.exp(-0.5 * x * x) ? x : this.normal();
    }
    for (;;) {
      const excess = this.exponential() / TAIL_START;
      if (2 * this.exponential() > excess * excess) return Math.sign(x) * (TAIL_START + excess);
    }
  }
}
