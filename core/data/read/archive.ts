import CRC32 from 'crc-32';
import { Gunzip, Inflate } from 'fflate';
import { InputError } from '#core/errors.ts';
import { requireWithin } from '../limits.ts';

/**
 * fflate inflates. Its own zip reader trusts the sizes that an archive declares and checks no sums, so the
 * directory is read here.
 */

export interface ZipEntry {
  name: string;
  /** As declared. */
  size: number;
  unpack(): Uint8Array;
}

/** Deflate expands at most about 1000 times, so a slice gives at most 16 MB before the next count. */
const sliceBytes = 16_384;

export function damaged(): InputError {
  return new InputError('The file is damaged or cut short. Download or save it again.');
}

/** Whatever a parser throws at a stranger's bytes means that they are damaged. */
export function unlessDamaged<Result>(parse: () => Result): Result {
  try {
    return parse();
  } catch (error) {
    throw error instanceof InputError ? error : damaged();
  }
}

function byteCounter(): (bytes: number) => void {
  let total = 0;
  return (bytes) => requireWithin('bytes', (total += bytes));
}

function inflate(stream: Inflate | Gunzip, packed: Uint8Array, count: (bytes: number) => void): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  stream.ondata = (chunk) => {
    count(chunk.length);
    size += chunk.length;
    chunks.push(chunk);
  };
  for (let at = 0; at < packed.length; at += sliceBytes) {
    stream.push(packed.subarray(at, at + sliceBytes), at + sliceBytes >= packed.length);
  }
  const bytes = new Uint8Array(size);
  let end = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, end);
    end += chunk.length;
  }
  return bytes;
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export function gunzip(packed: Uint8Array): Uint8Array {
  return unlessDamaged(() => {
    const bytes = inflate(new Gunzip(), packed, byteCounter());
    // The trailer gives the checksum and length of the last member.
    const view = viewOf(packed);
    const [sum, size] = [view.getInt32(packed.length - 8, true), view.getUint32(packed.length - 4, true)];
    if (size > bytes.length || CRC32.buf(bytes.subarray(bytes.length - size)) !== sum) throw damaged();
    return bytes;
  });
}

const marks = { entry: 0x02014b50, end: 0x06054b50, inZip64: 0xffffffff };

function directoryStart(view: DataView): number {
  let end = view.byteLength - 22;
  while (view.getUint32(end, true) !== marks.end) end--;
  const start = view.getUint32(end + 16, true);
  if (start !== marks.inZip64) return start;
  return Number(view.getBigUint64(Number(view.getBigUint64(end - 12, true)) + 48, true));
}

/** An entry's size, packed size and position. Zip64 moves any of them to an extra field, in this order. */
function extentOf(view: DataView, entry: number, extras: number): number[] {
  let next: number | undefined;
  return [24, 20, 42].map((offset) => {
    const value = view.getUint32(entry + offset, true);
    if (value !== marks.inZip64) return value;
    if (next === undefined) {
      while (view.getUint16(extras, true) !== 1) extras += 4 + view.getUint16(extras + 2, true);
      next = extras + 4;
    }
    next += 8;
    return Number(view.getBigUint64(next - 8, true));
  });
}

/** An archive's files. Together, those that get unpacked must stay within the limit. */
export function zipEntries(zip: Uint8Array): ZipEntry[] {
  const view = viewOf(zip);
  const short = (at: number): number => view.getUint16(at, true);
  const count = byteCounter();
  const entryAt = (at: number): ZipEntry => {
    const extras = at + 46 + short(at + 28);
    const [size, packedSize, local] = extentOf(view, at, extras);
    const unpack = (): Uint8Array => {
      if (short(at + 8) & 1) throw new InputError('The archive is protected by a password. Unpack it first.');
      requireWithin('bytes', size);
      const start = local + 30 + short(local + 26) + short(local + 28);
      const packed = zip.subarray(start, start + packedSize);
      const stored = short(at + 10) === 0;
      if (stored) count(packed.length);
      const bytes = stored ? packed : inflate(new Inflate(), packed, count);
      if (CRC32.buf(bytes) !== view.getInt32(at + 16, true)) throw damaged();
      return bytes;
    };
    return {
      name: new TextDecoder().decode(zip.subarray(at + 46, extras)),
      size,
      unpack: () => unlessDamaged(unpack),
    };
  };
  return unlessDamaged(() => {
    const entries: ZipEntry[] = [];
    let at = directoryStart(view);
    for (
      ;
      view.getUint32(at, true) === marks.entry;
      at += 46 + short(at + 28) + short(at + 30) + short(at + 32)
    ) {
      entries.push(entryAt(at));
    }
    return entries.filter(({ name }) => !name.endsWith('/'));
  });
}
