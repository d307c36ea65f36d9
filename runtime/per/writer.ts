import { Asn1Error, invalid, show } from '../core/error.js';
import type { BitString, Value } from '../core/values.js';
import { integerOf } from '../wire/integer.js';
import { BitWriter } from './bit-writer.js';
import { ANY_SIZE, padsString, wrongInteger, wrongSize, type Size } from './sizes.js';
import { FRAGMENT } from './variants.js';

/** What `count` returns when its determinant covers all the items. */
export const COMPLETE = -1;

function uncommonOffset(value: Value, min: number, max: number): number {
  const integer = integerOf(value);
  if (integer >= min && integer <= max) return Number(integer) - min;
  throw new Asn1Error('CONSTRAINT', wrongInteger(min, max, show(integer)));
}

/** Validates an INTEGER, and gives its offset from `min`. No option lets it leave bounds that shape its encoding. */
export function offsetIn(value: Value, min: number, max: number): number {
  const within = typeof value === 'number' && (value | 0) === value && value >= min && value <= max;
  return within ? value - min : uncommonOffset(value, min, max);
}

/** Validates a BOOLEAN, and gives its bit. */
export function bitOf(value: Value): number {
  if (value === true) return 1;
  if (value === false) return 0;
  throw invalid('a boolean', value);
}

/** The numbers, lengths and open types of X.691 11. */
export class PerWriter extends BitWriter {
  /** The order that was found for each SET OF value in this message, and the type that it was found for. */
  orders: Map<Value[], Map<number, number[]>> | undefined = undefined;
  private readonly spare = new Uint8Array(1024);

  override close(): void {
    super.close();
    this.orders = undefined;
  }

  /** Room for bytes that are needed only until the next field. */
  scratch(length: number): Uint8Array {
    return length <= this.spare.length ? this.spare : new Uint8Array(length);
  }

  /** X.691 11.5.6 to 11.5.7.3: a number from 0 to `span`, which has 16 bits at most if aligned, else `WORD`. */
  offset(value: number, span: number): void {
    let count = 32 - Math.clz32(span);
    if (span >= 255 && this.aligned) {
      this.at += -this.at & 7;
      count = span === 255 ? 8 : 16;
    }
    this.bits(value, count);
  }

  /** An INTEGER whose bounds suit `offset`. */
  whole(value: Value, min: number, max: number): void {
    this.offset(offsetIn(value, min, max), max - min);
  }

  /** `whole`, where the width is known and no padding is due. */
  bounded(value: Value, width: number, min: number, max: number): void {
    this.bits(offsetIn(value, min, max), width);
  }

  /**
   * Writes a number from `min` to `max` as an offset of up to `WORD` bits, which may start with an extension bit. For any
   * other value it writes nothing and gives false, and the caller takes the general way.
   */
  root(value: Value, width: number, min: number, max: number): boolean {
    if (typeof value !== 'number' || (value | 0) !== value || value < min || value > max) return false;
    this.bits(value - min, width);
    return true;
  }

  /** `root` for the first `count` of an enumeration's names. */
  item(value: Value, width: number, names: readonly string[], count: number): boolean {
    let index = 0;
    while (names[index] !== value) if (++index === count) return false;
    this.bits(index, width);
    return true;
  }

  /** X.691 11.9.3.6 to 11.9.3.8: the determinant after `done` items of `total`. Returns as `count` does. */
  length(total: number, done = 0): number {
    const left = total - done;
    this.align();
    if (left < FRAGMENT) {
      if (left < 0x80) this.bits(left, 8);
      else this.bits(0x8000 | left, 16);
      return COMPLETE;
    }
    const blocks = Math.min(Math.floor(left / FRAGMENT), 4);
    this.bits(0xc0 | blocks, 8);
    return done + blocks * FRAGMENT;
  }

  /** The size of a string or list. Returns the number of items after which `length` is due again, or `COMPLETE`. */
  count(size: Size, count: number): number {
    const offset = count - size.min;
    if (offset < 0 || offset > size.span || count > size.max) return this.anyCount(size, count);
    if (size.extensible) this.bits(0, 1);
    if (size.span > 0) this.offset(offset, size.span);
    return COMPLETE;
  }

  /** For a size that is unbounded, or outside the root. */
  private anyCount(size: Size, count: number): number {
    const inRoot = count >= size.min && count <= size.max;
    if (size.extensible) this.bits(inRoot ? 0 : 1, 1);
    else if (!inRoot && (size.bounded || this.settings.checkConstraints)) {
      throw new Asn1Error('CONSTRAINT', wrongSize([[size.min, size.max]], count));
    }
    return this.length(count);
  }

  /** A BIT STRING (`unit` is 1) or OCTET STRING (8) of `count` items, with its size. */
  string(size: Size, source: Uint8Array, count: number, unit: number): void {
    const next = this.count(size, count);
    if (padsString(size, count * unit)) this.align();
    if (next === COMPLETE) this.copy(source, 0, count * unit);
    else this.fragments(source, count, unit, next);
  }

  private fragments(source: Uint8Array, count: number, unit: number, first: number): void {
    let done = 0;
    for (let next = first; next !== COMPLETE; next = this.length(count, done)) {
      this.copy(source, (done * unit) / 8, (next - done) * unit);
      done = next;
    }
    this.copy(source, (done * unit) / 8, (count - done) * unit);
  }

  /** Octets after a general length determinant. */
  octets(source: Uint8Array, count = source.length): void {
    this.string(ANY_SIZE, source, count, 8);
  }

  /** X.691 11.2: starts an open type, which is written in place after one octet for its length. */
  enter(): number {
    return (this.at += (-this.at & this.padding) + 8);
  }

  /** Ends the open type that `enter` started. A longer length moves the contents up by an octet, at any bit offset. */
  leave(start: number): void {
    const count = (this.at - start + 7) >>> 3;
    if ((start & 7) !== 0 || count === 0 || count >= 0x80) return this.leaveAny(start);
    this.bytes[(start >>> 3) - 1] = count;
    this.at = start + 8 * count;
  }

  private leaveAny(start: number): void {
    this.bits(0, this.at === start ? 8 : (start - this.at) & 7);
    const count = (this.at - start) >>> 3;
    if (count < 0x80) this.patch(start - 8, count, 8);
    else this.leaveLong(start, count);
  }

  private leaveLong(start: number, count: number): void {
    if (count < FRAGMENT) {
      this.reserve(1);
      this.bytes.copyWithin((start >>> 3) + 1, start >>> 3, (this.at + 7) >>> 3);
      this.at += 8;
      return this.patch(start - 8, 0x8000 | count, 16);
    }
    const contents = this.since(start);
    this.at = start - 8;
    this.octets(contents);
  }

  /** The bits of a value on its own, unpadded. They are no part of the message. */
  apart(encode: (writer: PerWriter, value: Value) => unknown, value: Value): BitString {
    const before = this.at;
    const start = (this.at += -before & 7);
    encode(this, value);
    const bits = { bytes: this.since(start), length: this.at - start };
    this.at = before;
    return bits;
  }
}
