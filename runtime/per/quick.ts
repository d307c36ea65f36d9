// Short ways for generated code, which knows widths and bounds as constants. Each deals with the common case alone.
// Otherwise it does nothing and gives undefined or false, and the general function, which words the errors, is called.
import type { BitString, Value } from '../core/values.js';
import type { PerReader } from './reader.js';
import type { PerWriter } from './writer.js';

/** `PerReader.root` for 25 to 32 bits. */
export function readLong(reader: PerReader, width: number, min: number, max: number): number | undefined {
  const { at, view } = reader;
  if (at + width > reader.limit) return undefined;
  const word = (view.getInt32(at >>> 3) << (at & 7)) | (view.getUint8((at >>> 3) + 4) >> (8 - (at & 7)));
  const value = min + (word >>> (32 - width));
  if (value > max) return undefined;
  reader.at = at + width;
  return value;
}

export function writeLong(writer: PerWriter, value: Value, width: number, min: number, max: number): boolean {
  if (!isWithin(value, min, max)) return false;
  writer.long(((value as number) - min) | 0, width);
  return true;
}

function isWithin(value: Value, min: number, max: number): boolean {
  return typeof value === 'number' && value >= min && value <= max && Math.floor(value) === value;
}

/**
 * X.691 11.5.7.4: an offset in the aligned variant of up to `most` octets, which is six at most. The `width` bits before
 * it hold any extension bit and the count of octets.
 */
export function readCounted(
  reader: PerReader,
  width: number,
  most: number,
  min: number,
  max: number,
): number | undefined {
  const { at, view } = reader;
  if (at + width > reader.limit || reader.watchful) return undefined;
  const octets = 1 + ((view.getInt32(at >>> 3) << (at & 7)) >>> (32 - width));
  const first = (at + width + 7) >>> 3;
  if (octets > most || 8 * (first + octets) > reader.limit) return undefined;
  const word = view.getInt32(first);
  const offset =
    octets <= 4 ? word >>> (32 - 8 * octets) : (word >>> 0) * (1 << (8 * octets - 32)) + lowOctets(view, first, octets);
  if (min + offset > max) return undefined;
  reader.at = 8 * (first + octets);
  return min + offset;
}

function lowOctets(view: DataView, first: number, octets: number): number {
  return view.getUint16(first + 4) >> (48 - 8 * octets);
}

export function writeCounted(writer: PerWriter, value: Value, width: number, min: number, max: number): boolean {
  if (!isWithin(value, min, max)) return false;
  const offset = (value as number) - min;
  const high = Math.floor(offset / 0x100_0000);
  const octets = high === 0 ? (39 - Math.clz32(offset | 1)) >> 3 : (63 - Math.clz32(high)) >> 3;
  writer.bits(octets - 1, width);
  writer.align();
  if (high !== 0) writer.bits(high | 0, 8 * octets - 24);
  writer.bits(offset & 0xff_ffff, high === 0 ? 8 * octets : 24);
  return true;
}

/** An OCTET STRING of the one size that its type permits. */
export function writeFixedOctets(writer: PerWriter, value: Value, count: number): boolean {
  if (!(value instanceof Uint8Array) || value.length !== count) return false;
  writeFixed(writer, value, 8 * count);
  return true;
}

export function writeFixedBits(writer: PerWriter, value: Value, count: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const { bytes, length } = value as BitString;
  if (length !== count || !(bytes instanceof Uint8Array) || bytes.length !== (count + 7) >> 3) return false;
  writeFixed(writer, bytes, count);
  return true;
}

/** X.691 16.9, 16.10, 17.6 and 17.7: only beyond 16 bits is it aligned. */
function writeFixed(writer: PerWriter, bytes: Uint8Array, count: number): void {
  if (count > 16) writer.align();
  if (count > 24) return writer.copy(bytes, 0, count);
  const word = (bytes[0]! << 16) | (count > 8 ? bytes[1]! << 8 : 0) | (count > 16 ? bytes[2]! : 0);
  writer.bits(word >> (24 - count), count);
}
