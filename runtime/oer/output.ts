import type { Call } from '../core/codec.js';
import { Context } from '../core/context.js';
import { overLimit } from '../core/limits.js';
import { bitLength, writeInteger } from '../wire/integer.js';
import { compareRanges, copyOf } from '../wire/octets.js';
import { LONG_TAG } from './tags.js';

const FIRST_SIZE = 2048;
/** A scratch buffer larger than this is not kept for the next message. */
const KEPT_SIZE = 0x100000;
/** Up to here a loop is quicker than a call of `set`. */
const SHORT_COPY = 12;

function octetsOfCount(count: number): number {
  return (bitLength(count) + 7) >> 3 || 1;
}

/** The framing of OER output (X.696 8), in a scratch buffer that is reused. Every octet below `at` has been written. */
export class OerOutput extends Context {
  bytes = new Uint8Array(FIRST_SIZE);
  at = 0;
  readonly canonical = this.rule === 'coer';
  /** Whether a component that equals its DEFAULT is left out. */
  dropsDefaults = false;

  start(call: Call): void {
    this.begin(call);
    this.at = 0;
    this.dropsDefaults = this.canonical || call.settings.omitDefaults;
  }

  /** A copy of what was written. */
  finish(): Uint8Array {
    this.checkSize();
    return copyOf(this.bytes, 0, this.at);
  }

  shrink(): void {
    if (this.bytes.length > KEPT_SIZE) this.bytes = new Uint8Array(FIRST_SIZE);
  }

  private checkSize(more = 0): void {
    if (this.at + more > this.settings.limits.messageBytes) throw overLimit('messageBytes', this.settings.limits);
  }

  /** Makes room for up to `most` octets, of which `least` are sure to be written. `bytes` may change. */
  reserve(most: number, least = most): void {
    if (this.at + most <= this.bytes.length) return;
    this.checkSize(least);
    const larger = new Uint8Array(Math.max(this.at + most, 2 * this.bytes.length));
    larger.set(this.bytes.subarray(0, this.at));
    this.bytes = larger;
  }

  /** Claims octets that the caller must then write, and gives the offset of the first. `bytes` may change. */
  claim(count: number): number {
    const { at } = this;
    if (at + count > this.bytes.length) this.reserve(count);
    this.at = at + count;
    return at;
  }

  byte(octet: number): void {
    const at = this.claim(1);
    this.bytes[at] = octet;
  }

  raw(source: Uint8Array): void {
    const count = source.length;
    const at = this.claim(count);
    const { bytes } = this;
    if (count > SHORT_COPY) bytes.set(source, at);
    else for (let index = 0; index < count; index++) bytes[at + index] = source[index]!;
  }

  /** X.696 8.6. */
  length(length: number): void {
    if (length < 0x80) this.byte(length);
    else this.counted(0x80, length);
  }

  /** X.696 17.2. */
  quantity(count: number): void {
    this.counted(0, count);
  }

  private counted(flag: number, count: number): void {
    const octets = octetsOfCount(count);
    const at = this.claim(1 + octets);
    this.bytes[at] = flag | octets;
    writeInteger(count, octets, this.bytes, at + 1);
  }

  /** X.696 8.7, from the tag's code. */
  tag(code: number): void {
    this.byte(code % 256);
    if (code < 256) return;
    const number = Math.floor(code / 256);
    for (let digit = Math.ceil(bitLength(number) / 7) - 1; digit >= 0; digit--) {
      this.byte((Math.floor(number / 128 ** digit) % 128) | (digit > 0 ? 0x80 : 0));
    }
  }

  /** X.696 20.1, note 3: puts a copy of an untagged CHOICE's tag before it, and before its length if it is `wrapped`. */
  repeatTag(start: number, wrapped: boolean): void {
    const first = this.bytes[start]!;
    const from = !wrapped ? start : start + 1 + (first < 0x80 ? 0 : first & 0x7f);
    let count = 1;
    if ((this.bytes[from]! & LONG_TAG) === LONG_TAG) while (this.bytes[from + count++]! >= 0x80);
    this.insert(start, count);
    this.bytes.copyWithin(start, from + count, from + 2 * count);
  }

  private insert(at: number, count: number): void {
    const end = this.claim(count);
    this.bytes.copyWithin(at + count, at, end);
  }

  /** Starts what has a length before it. Pass the result to `close`. */
  open(): number {
    return this.claim(1);
  }

  close(start: number): void {
    const length = this.at - start - 1;
    if (length < 0x80) {
      this.bytes[start] = length;
      return;
    }
    const octets = octetsOfCount(length);
    this.insert(start + 1, octets);
    this.bytes[start] = 0x80 | octets;
    writeInteger(length, octets, this.bytes, start + 1);
  }

  /** X.696 13.3: the length and the initial octet of a bit string. */
  bitCount(bits: number): void {
    this.length(1 + Math.ceil(bits / 8));
    this.byte(-bits & 7);
  }

  /** Writes octets of zero bits for `mark` to set, and gives the offset of the first. */
  zeros(count: number): number {
    const start = this.claim(count);
    for (let at = start; at < this.at; at++) this.bytes[at] = 0;
    return start;
  }

  mark(start: number, bit: number): void {
    this.bytes[start + Math.floor(bit / 8)]! |= 0x80 >> (bit & 7);
  }

  /** X.696 31.8: sorts the elements of a SET OF, which start at these offsets and end here. */
  sort(starts: number[]): void {
    const { bytes } = this;
    const endOf = (index: number): number => starts[index + 1] ?? this.at;
    const order = [...starts.keys()].sort((a, b) =>
      compareRanges(bytes, starts[a]!, endOf(a), bytes, starts[b]!, endOf(b)),
    );
    if (order.every((index, place) => index === place)) return;
    const first = starts[0]!;
    const unsorted = bytes.slice(first, this.at);
    let to = first;
    for (const index of order) {
      for (let from = starts[index]!, end = endOf(index); from < end; from++) bytes[to++] = unsorted[from - first]!;
    }
  }
}
