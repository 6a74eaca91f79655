import { Encoder } from 'cbor-x/index-no-eval';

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

/** The caller vouches for the type: these are bytes that `encode` made. */
export function decode<Value>(bytes: Uint8Array): Value {
  return cbor.decode(bytes) as Value;
}
