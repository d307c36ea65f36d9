import type { Call } from '../core/codec.js';
import { Context } from '../core/context.js';
import { Asn1Error, type ErrorCode, type Position } from '../core/error.js';
import { overLimit } from '../core/limits.js';
import type { Rule } from '../core/rules.js';
import { isAligned, isCanonical, LONGEST_MESSAGE, tooLong } from './variants.js';

export const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/** Up to this many bytes, copying an input is quicker than making a DataView of it. */
const LONGEST_COPIED = 1024;
/** The most bytes that are loaded to read one field. */
const LOADED = 5;

/** Where a reader stands. */
export interface Mark {
  bytes: Uint8Array;
  at: number;
  end: number;
  inside: number;
  detour: Detour | undefined;
  room: number;
  firstPad: number;
}

/** A copy of contents that are in pieces, which is being read in their place. */
export interface Detour {
  /** Where to go on afterwards. */
  after: Mark;
  /** The first bit of each piece: in the copy, and in what it was copied from. */
  pieces: { to: number; from: number }[];
  /** The bytes of this copy and of those around it. */
  held: number;
}

/**
 * The bits of a PER message, and how exacting to be about them. V8 inlines only so much bytecode into one function, so
 * what is called for every field is short, and leaves all but the common case to another method.
 */
export class BitReader extends Context {
  readonly aligned: boolean;
  /** The mask that gives the bits up to an octet boundary: none in the unaligned variant. */
  protected readonly padding: number;
  private readonly distinguished: boolean;
  bytes = NO_BYTES;
  /** The next bit. */
  at = 0;
  /** The bit after the message, or after the open type being read. */
  end = 0;
  /** `end`, or less near the end of a long input. A field that ends here or before can be loaded from `view`. */
  limit = 0;
  /** How many open types and CONTAINING strings are being read. */
  inside = 0;
  detour: Detour | undefined = undefined;
  checks = true;
  /** Refuses what only the canonical variants forbid. */
  canonical = false;
  /** Refuses what no encoder should write, though its meaning is plain: see `irregular`. */
  exacting = false;
  /** Sends `align` the slow way, which checks the padding and keeps `firstPad`. */
  watchful = false;
  /** Where `align` was first called since this was set to -1. */
  firstPad = -1;
  /** Holds short inputs, with room for a word to be loaded at their very end. */
  private readonly padded = new Uint8Array(LONGEST_COPIED + LOADED);
  private readonly paddedView = new DataView(this.padded.buffer);
  /** The same as `bytes`, for loading several at once. */
  view: DataView = this.paddedView;
  /** The greatest `limit`. */
  private loadable = 0;

  constructor(rule: Rule) {
    super(rule);
    this.aligned = isAligned(rule);
    this.distinguished = isCanonical(rule);
    this.padding = this.aligned ? 7 : 0;
  }

  open(input: Uint8Array, call: Call): void {
    this.begin(call);
    const { settings } = call;
    this.use(input);
    this.at = this.inside = 0;
    this.endAt(8 * Math.min(input.length, Math.floor(settings.limits.messageBytes), LONGEST_MESSAGE));
    this.detour = undefined;
    this.checks = settings.checkConstraints && call.partial === undefined;
    this.canonical = this.distinguished && !settings.relaxed;
    this.watchful = this.exacting = this.canonical || settings.strict;
    this.firstPad = -1;
  }

  protected use(bytes: Uint8Array): void {
    this.bytes = bytes;
    if (bytes.length > LONGEST_COPIED) {
      this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      this.loadable = 8 * (bytes.length - LOADED);
    } else {
      if (bytes.length > 0) this.padded.set(bytes);
      this.view = this.paddedView;
      this.loadable = 8 * LONGEST_COPIED;
    }
  }

  protected endAt(end: number): void {
    this.end = end;
    this.limit = end < this.loadable ? end : this.loadable;
  }

  /** The place in the outermost input of a bit of what is being read. */
  offsetOf(bit: number): number {
    let offset = bit;
    for (let detour = this.detour; detour !== undefined; detour = detour.after.detour) {
      const piece = detour.pieces.findLast(({ to }) => to <= offset)!;
      offset += piece.from - piece.to;
    }
    return offset;
  }

  override position(): Position {
    return { offset: this.offsetOf(this.at) };
  }

  /** An error in the field that started `back` bits ago. */
  error(code: ErrorCode, reason: string, back = 0): Asn1Error {
    return new Asn1Error(code, reason, { offset: this.offsetOf(Math.max(this.at - back, 0)) });
  }

  /** For a departure from X.691 that loses nothing: only `strict` and the canonical variants refuse it. */
  irregular(reason: string, back = 0): void {
    if (this.exacting) throw this.error(this.canonical ? 'NOT_CANONICAL' : 'MALFORMED', reason, back);
  }

  private exhausted(count: number): Asn1Error {
    const reason = `expected ${count} more bit${count === 1 ? '' : 's'}, found ${Math.max(this.end - this.at, 0)}`;
    if (this.inside > 0) return this.error('MALFORMED', `${reason} within the length that was given`);
    if (this.end === 8 * this.bytes.length) return this.error('TRUNCATED', `the input ends too soon: ${reason}`);
    return this.end === 8 * LONGEST_MESSAGE ? tooLong() : overLimit('messageBytes', this.settings.limits);
  }

  need(count: number): void {
    if (this.at + count > this.end) throw this.exhausted(count);
  }

  /** Passes over bits, and returns the place of the first. */
  skip(count: number): number {
    const { at } = this;
    if (at + count > this.end) throw this.exhausted(count);
    this.at = at + count;
    return at;
  }

  /** A bit that has been passed over, such as one of a bitmap. */
  bitAt(at: number): boolean {
    return (this.bytes[at >>> 3]! & (0x80 >> (at & 7))) !== 0;
  }

  bit(): boolean {
    const { at } = this;
    if (at >= this.end) throw this.exhausted(1);
    this.at = at + 1;
    return (this.bytes[at >>> 3]! & (0x80 >> (at & 7))) !== 0;
  }

  /** Up to `WORD` bits. */
  bits(count: number): number {
    const { at } = this;
    if (at + count > this.limit) return this.lastBits(count);
    this.at = at + count;
    // In two steps, as a shift by 32 would be none.
    return ((this.view.getInt32(at >>> 3) << (at & 7)) >>> 1) >> (31 - count);
  }

  private lastBits(count: number): number {
    this.need(count);
    const value = this.lastPeek(count);
    this.at += count;
    return value;
  }

  /** The next 1 to `WORD` bits, left unread; or -1 if there are fewer. */
  peek(count: number): number {
    const { at } = this;
    if (at + count > this.limit) return this.lastPeek(count);
    return (this.view.getInt32(at >>> 3) << (at & 7)) >>> (32 - count);
  }

  private lastPeek(count: number): number {
    const { at } = this;
    if (at + count > this.end) return -1;
    let value = 0;
    for (let bit = at; bit < at + count; bit++) value = (value << 1) | +this.bitAt(bit);
    return value;
  }

  /**
   * A number from `min` to `max`, as an offset of 1 to `WORD` bits, which may start with an extension bit. In any other
   * case it reads nothing and gives undefined, and the caller takes the general way.
   */
  root(width: number, min: number, max: number): number | undefined {
    const { at } = this;
    if (at + width > this.limit) return undefined;
    const value = min + ((this.view.getInt32(at >>> 3) << (at & 7)) >>> (32 - width));
    if (value > max) return undefined;
    this.at = at + width;
    return value;
  }

  /** `root` for the first `count` of an enumeration's names. */
  item(width: number, names: readonly string[], count: number): string | undefined {
    const index = this.root(width, 0, count - 1);
    return index === undefined ? index : names[index];
  }

  /** X.691 11.5.7.2 and 11.5.7.3: one or two whole octets. */
  alignedBits(count: number): number {
    this.align();
    return this.bits(count);
  }

  alignedRoot(width: number, min: number, max: number): number | undefined {
    this.align();
    return this.root(width, min, max);
  }

  /** From 8 to 32 bits. */
  long(count: number): number {
    this.need(count);
    return ((this.bits(count - 7) << 7) | this.bits(7)) >>> 0;
  }

  /** From 1 to 53 bits. */
  wide(count: number): number {
    this.need(count);
    let left = (count - 1) >> 4;
    let value = this.bits(count - 16 * left);
    for (; left > 0; left--) value = value * 0x10000 + this.bits(16);
    return value;
  }

  /** Moves to an octet boundary, in the aligned variant. */
  align(): void {
    if (this.watchful) this.readPadding();
    else this.at += -this.at & this.padding;
  }

  private readPadding(): void {
    if (!this.aligned) return;
    if (this.firstPad < 0) this.firstPad = this.at;
    const count = -this.at & 7;
    if (count > 0 && this.bits(count) !== 0) this.irregular('expected padding bits to be zero', count);
  }

  /** Copies bits that are known to be there to `target`, from its byte `to`. The last byte is filled with zeros. */
  copy(from: number, count: number, target: Uint8Array, to: number): void {
    const { bytes } = this;
    const first = from >>> 3;
    const shift = from & 7;
    const whole = count >>> 3;
    if (shift !== 0) {
      for (let index = 0; index < whole; index++) {
        target[to + index] = (bytes[first + index]! << shift) | (bytes[first + index + 1]! >> (8 - shift));
      }
    } else if (whole > 64) target.set(bytes.subarray(first, first + whole), to);
    else for (let index = 0; index < whole; index++) target[to + index] = bytes[first + index]!;
    const rest = count & 7;
    if (rest === 0) return;
    const next = shift + rest > 8 ? bytes[first + whole + 1]! >> (8 - shift) : 0;
    target[to + whole] = ((bytes[first + whole]! << shift) | next) & (0xff00 >> rest);
  }

  /** The next bits as bytes that a value may keep. */
  take(count: number): Uint8Array {
    const { at, view } = this;
    if (count > 512 || at + count > this.limit || this.settings.zeroCopy) return this.takeAny(count);
    this.at = at + count;
    const length = (count + 7) >>> 3;
    const bytes = new Uint8Array(length);
    for (let index = 0; index < length; index++) bytes[index] = view.getUint16((at >>> 3) + index) >> (8 - (at & 7));
    if ((count & 7) !== 0) bytes[length - 1]! &= 0xff00 >> (count & 7);
    return bytes;
  }

  takeAligned(count: number): Uint8Array {
    this.align();
    return this.take(count);
  }

  private takeAny(count: number): Uint8Array {
    const from = this.skip(count);
    if (this.settings.zeroCopy && ((from | count) & 7) === 0) {
      return new Uint8Array(this.bytes.buffer, this.bytes.byteOffset + (from >>> 3), count >>> 3);
    }
    const bytes = new Uint8Array((count + 7) >>> 3);
    this.copy(from, count, bytes, 0);
    return bytes;
  }

  /** Whether nothing but zeros is left before `end`. It reads on until it knows. */
  onlyZerosBefore(end: number): boolean {
    while (this.at < end) if (this.bitAt(this.at++)) return false;
    return true;
  }

  mark(): Mark {
    const { bytes, at, end, inside, detour, room, firstPad } = this;
    return { bytes, at, end, inside, detour, room, firstPad };
  }

  restore(mark: Mark): void {
    if (this.bytes !== mark.bytes) this.use(mark.bytes);
    this.at = mark.at;
    this.endAt(mark.end);
    this.inside = mark.inside;
    this.detour = mark.detour;
    this.room = mark.room;
    this.firstPad = mark.firstPad;
  }
}
