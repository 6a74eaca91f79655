import { Encoder } from 'cbor-x/index-no-eval';
import { InputError } from './errors.ts';

// Standard CBOR (RFC 8949, with the typed arrays of RFC 8746), so that any language can read a project file.
const cbor = new Encoder({
  useRecords: false,
  mapsAsObjects: true,
  copyBuffers: true,
  variableMapSize: true,
});

/** Bytes for plain data: numbers (NaN too), strings, arrays, typed arrays, maps and objects. */
export function encode(value: unknown): Uint8Array {
  // The encoder reuses its buffer.
  return new Uint8Array(cbor.encode(value));
}

export function damagedRun(): InputError {
  return new InputError('What is stored of this run is damaged. Run the model again.');
}

/** The bytes may be a stranger's, so only plain data comes out. The caller vouches for its shape. */
export function decode<Value>(bytes: Uint8Array): Value {
  try {
    requirePlainTags(bytes);
    return cbor.decode(bytes) as Value;
  } catch {
    throw damagedRun();
  }
}

const majorType = { bytes: 2, text: 3, tag: 6 };

/** Typed arrays, sets and maps. Other tags build patterns, cycles, or far more data than their bytes hold. */
function isPlainTag(tag: number): boolean {
  return (tag >= 64 && tag <= 86) || tag === 258 || tag === 259;
}

/** Walks from each item's head to the next. Nesting does not matter: only strings have content to skip. */
function requirePlainTags(bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length;) {
    const major = bytes[at] >> 5;
    let argument = bytes[at++] & 31;
    if (argument >= 24) {
      const end = at + (argument < 28 ? 1 << (argument - 24) : 0);
      for (argument = 0; at < end; at++) argument = argument * 256 + bytes[at];
    }
    if (major === majorType.bytes || major === majorType.text) at += argument;
    else if (major === majorType.tag && !isPlainTag(argument)) throw new RangeError(`Tag ${argument}`);
  }
}
