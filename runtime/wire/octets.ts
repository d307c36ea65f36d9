import { invalid } from '../core/error.js';

/** True of a Buffer too, and of a Uint8Array from another realm (a frame, a `vm` context). */
export function isOctets(value: unknown): value is Uint8Array {
  if (value instanceof Uint8Array) return true;
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array';
}

/** Validates the value of an OCTET STRING. */
export function octetsOf(value: unknown): Uint8Array {
  if (isOctets(value)) return value;
  throw invalid('a Uint8Array', value);
}

/** X.690 11.6: as octet strings, the shorter one filled with zeros. That leaves it first or equal; here it is first. */
export function compareRanges(
  a: Uint8Array,
  aStart: number,
  aEnd: number,
  b: Uint8Array,
  bStart: number,
  bEnd: number,
): number {
  const common = Math.min(aEnd - aStart, bEnd - bStart);
  for (let index = 0; index < common; index++) {
    const difference = a[aStart + index]! - b[bStart + index]!;
    if (difference !== 0) return difference;
  }
  return aEnd - aStart - (bEnd - bStart);
}

/** The order of the elements of a SET OF in the canonical rules. */
export function compareOctets(a: Uint8Array, b: Uint8Array): number {
  return compareRanges(a, 0, a.length, b, 0, b.length);
}

export function equalOctets(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && compareOctets(a, b) === 0;
}

/** OSS.PADDED: zero octets up to `size`. A longer value is left for the size check to refuse. */
export function padOctets(bytes: Uint8Array, size: number): Uint8Array {
  if (bytes.length >= size) return bytes;
  const padded = new Uint8Array(size);
  padded.set(bytes);
  return padded;
}

/** V8 makes a typed array of up to this many bytes on its own heap, in a twentieth of the time of a longer one. */
export const SHORT_OCTETS = 64;

/** For a short copy, a loop costs less than the call of `slice`. A long one must not be of a Buffer, whose `slice` shares. */
export function copyOf(bytes: Uint8Array, start: number, length: number): Uint8Array {
  if (length > SHORT_OCTETS) return bytes.slice(start, start + length);
  const copy = new Uint8Array(length);
  for (let index = 0; index < length; index++) copy[index] = bytes[start + index]!;
  return copy;
}
