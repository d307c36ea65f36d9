import type { Call } from '../core/codec.js';
import { Context } from '../core/context.js';
import { overLimit } from '../core/limits.js';
import type { Rule } from '../core/rules.js';
import { copyOf } from '../wire/octets.js';
import { isAligned, isCanonical, LONGEST_MESSAGE, tooLong } from './variants.js';

const FIRST_CAPACITY = 4096;
const KEPT_CAPACITY = 1 << 20;
/** `bits` stores four octets, however few it needs. */
const SLACK = 8;

/**
 * The bits of a PER message, in a buffer that is reused. Every write clears the rest of its last octet, so that padding
 * is zero and nothing of an earlier message shows.
 */
export class BitWriter extends Context {
  readonly aligned: boolean;
  readonly canonical: boolean;
  /** The mask that gives the bits up to an octet boundary: none in the unaligned variant. */
  protected readonly padding: number;
  bytes = new Uint8Array(FIRST_CAPACITY);
  /** The next bit. */
  at = 0;
  private view = new DataView(this.bytes.buffer);
  /** The last byte at which `bits` may start. */
  private capacity = FIRST_CAPACITY - SLACK;

  constructor(rule: Rule) {
    super(rule);
    this.aligned = isAligned(rule);
    this.canonical = isCanonical(rule);
    this.padding = this.aligned ? 7 : 0;
  }

  open(call: Call): void {
    this.begin(call);
    this.at = 0;
  }

  /** Lets go of a buffer that grew huge. */
  close(): void {
    if (this.bytes.length > KEPT_CAPACITY) this.use(new Uint8Array(FIRST_CAPACITY));
  }

  private use(bytes: Uint8Array<ArrayBuffer>): void {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
    this.capacity = bytes.length - SLACK;
  }

  /** Makes room for this many more octets. */
  reserve(octets: number): void {
    const needed = (this.at >>> 3) + octets;
    if (needed > this.capacity) this.grow(needed);
  }

  private grow(needed: number): void {
    const { limits } = this.settings;
    if (needed > limits.messageBytes) throw overLimit('messageBytes', limits);
    if (needed > LONGEST_MESSAGE) throw tooLong();
    const bytes = new Uint8Array(Math.min(Math.max(needed, 2 * this.capacity), LONGEST_MESSAGE) + SLACK);
    bytes.set(this.bytes);
    this.use(bytes);
  }

  /** Up to `WORD` bits. The value must fit them. */
  bits(value: number, count: number): void {
    const { at } = this;
    const index = at >>> 3;
    const used = at & 7;
    if (index > this.capacity) this.grow(index);
    const { view } = this;
    view.setInt32(index, ((view.getUint8(index) & (0xff00 >> used)) << 24) | (value << (32 - used - count)));
    this.at = at + count;
  }

  /** From 8 to 32 bits, of which the top one may be the value's sign bit. */
  long(value: number, count: number): void {
    this.bits(value >>> 7, count - 7);
    this.bits(value & 0x7f, 7);
  }

  /** Up to 53 bits. */
  wide(value: number, count: number): void {
    if (count > 32) this.bits(Math.floor(value / 0x1_0000_0000), count - 32);
    if (count > 16) this.bits((value >>> 16) & 0xffff, Math.min(count - 16, 16));
    this.bits(value & 0xffff, Math.min(count, 16));
  }

  /** Moves to an octet boundary, in the aligned variant. */
  align(): void {
    this.at += -this.at & this.padding;
  }

  /** Writes `count` bits of `source`, from its byte `from`. `count` is below 2^32. */
  copy(source: Uint8Array, from: number, count: number): void {
    const whole = count >>> 3;
    this.reserve(whole);
    const { bytes } = this;
    const first = this.at >>> 3;
    const used = this.at & 7;
    if (used !== 0) {
      let carry = bytes[first]! & (0xff00 >> used);
      for (let index = 0; index < whole; index++) {
        const octet = source[from + index]!;
        bytes[first + index] = carry | (octet >> used);
        carry = octet << (8 - used);
      }
      bytes[first + whole] = carry;
    } else if (whole > 12) bytes.set(whole === source.length ? source : source.subarray(from, from + whole), first);
    else for (let index = 0; index < whole; index++) bytes[first + index] = source[from + index]!;
    this.at += 8 * whole;
    const rest = count & 7;
    if (rest !== 0) this.bits(source[from + whole]! >> (8 - rest), rest);
  }

  /** Replaces up to 16 bits that were written at `at`. */
  protected patch(at: number, value: number, count: number): void {
    const shift = 32 - (at & 7) - count;
    const word = this.view.getInt32(at >>> 3);
    this.view.setInt32(at >>> 3, (word & ~(((1 << count) - 1) << shift)) | (value << shift));
  }

  /** A copy of the octets from the bit `start` to here. */
  protected since(start: number): Uint8Array {
    const first = start >>> 3;
    const shift = start & 7;
    const length = (this.at - start + 7) >>> 3;
    const { bytes } = this;
    if (shift === 0) return copyOf(bytes, first, length);
    const copy = new Uint8Array(length);
    for (let index = 0; index < length; index++) {
      copy[index] = (bytes[first + index]! << shift) | (bytes[first + index + 1]! >> (8 - shift));
    }
    return copy;
  }

  /** X.691 11.1: the complete encoding, which is never empty. */
  finish(): Uint8Array {
    if (this.at === 0) this.bits(0, 8);
    const { limits } = this.settings;
    if (this.at > 8 * Math.floor(limits.messageBytes)) throw overLimit('messageBytes', limits);
    return this.since(0);
  }
}
