import { Context } from '../core/context.js';
import { Asn1Error, type ErrorCode, type Position } from '../core/error.js';
import { overLimit } from '../core/limits.js';
import { compareRanges } from '../wire/octets.js';
import { sourceOf, type Joined } from './segments.js';
import { NO_TAG, rankOf, tagOf, type SortingKeys } from './tags.js';
import { INDEFINITE, isEndOfContents, LONGEST_IDENTIFIER, readHeader, showTag, tlvEnd } from './tlv.js';

export const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/** From `open`: the contents go beyond the input, and are being read as far as they go for the sake of a trace. */
const CUT_SHORT = -2;

/**
 * Reads identifiers and lengths. `peek` or `expect` looks at a value's identifier, and the next call takes the value.
 * The quick paths spell out their bit masks, because V8 must load an imported constant each time.
 */
export class FrameReader extends Context {
  bytes = NO_BYTES;
  pos = 0;
  /** The end of the innermost definite length, or of the input. */
  end = 0;
  /** How many definite lengths are open. With none, more input could move `end`. */
  enclosed = 0;
  /** Where the last identifier that was looked at starts, and where its length octets do. */
  tagAt = 0;
  lengthAt = 0;
  /** Set while `bytes` are the joined segments of a string. */
  joined: Joined | undefined = undefined;
  readonly cer = this.rule === 'cer';
  /** Whether the rule has one encoding for each value. */
  readonly distinguished = this.rule !== 'ber';
  /** Whether any other encoding is refused. */
  canonical = false;
  /** Another one was let through. */
  deviated = false;

  /** Makes `bytes` the input. Call it after `begin`. */
  load(bytes: Uint8Array): void {
    this.bytes = bytes;
    this.pos = this.tagAt = this.enclosed = 0;
    this.end = bytes.length;
    this.joined = undefined;
    this.canonical = this.distinguished && !this.settings.relaxed;
  }

  /** The bit of the whole message that an offset in `bytes` stands for. */
  bitAt(at: number, closing = false): number {
    return 8 * sourceOf(this.joined, at, closing);
  }

  override position(): Position {
    return { offset: this.bitAt(this.pos) };
  }

  /** An error in the value that was last looked at. */
  fault(code: ErrorCode, reason: string, at = this.tagAt): Asn1Error {
    return new Asn1Error(code, reason, { offset: this.bitAt(at) });
  }

  notCanonical(reason: string, at = this.tagAt): void {
    if (this.canonical) throw this.fault('NOT_CANONICAL', `${this.rule.toUpperCase()} ${reason}`, at);
    this.deviated = true;
  }

  /** The key of the next tag, or NO_TAG. It takes nothing and never throws: `unexpected` and `close` explain. */
  peek(): number {
    const at = (this.tagAt = this.pos);
    if (at >= this.end) return 0;
    const key = this.bytes[at]! & 0xdf;
    if ((key & 0x1f) === 0x1f) return this.peekHigh(key);
    this.lengthAt = at + 1;
    return key;
  }

  /** Numbers of one and two septets are all that real schemas have, and need no loop. */
  private peekHigh(first: number): number {
    const { bytes, pos } = this;
    if (pos + 2 < this.end) {
      const second = bytes[pos + 1]!;
      if (second < 0x80) {
        this.lengthAt = pos + 2;
        return second < 0x1f ? 0 : (first << 8) | second;
      }
      const third = bytes[pos + 2]!;
      if (third < 0x80 && second !== 0x80) {
        this.lengthAt = pos + 3;
        return (first << 16) | (second << 8) | third;
      }
    }
    return this.peekAny(first);
  }

  private peekAny(first: number): number {
    const { bytes, pos, end } = this;
    let at = pos + 1;
    if (at >= end) return NO_TAG;
    let octet = bytes[at++]!;
    if (octet < 0x1f || octet === 0x80) return NO_TAG;
    let key = (first << 8) | octet;
    while (octet >= 0x80) {
      if (at >= end || at - pos === LONGEST_IDENTIFIER) return NO_TAG;
      octet = bytes[at++]!;
      key = key * 256 + octet;
    }
    this.lengthAt = at;
    return key;
  }

  expect(key: number): void {
    if (this.peek() !== key) throw this.unexpected(key);
  }

  /** The error for whatever stands next, where this tag, or what these words describe, should. */
  unexpected(expected: number | string = 'a value'): Asn1Error {
    const wanted = typeof expected === 'string' ? expected : `the tag ${showTag(tagOf(expected))}`;
    this.tagAt = this.pos;
    const key = this.peek();
    if (key !== NO_TAG) return this.fault('MALFORMED', `expected ${wanted}, found the tag ${showTag(tagOf(key))}`);
    const header = this.explained(() => readHeader(this.bytes, this.pos, this.end));
    if (header === undefined || !isEndOfContents(header)) return this.ranOut(wanted);
    return this.fault('MALFORMED', `expected ${wanted}, found end-of-contents`);
  }

  /** The error for a mandatory component that finished contents lack. */
  missing(key: string): Asn1Error {
    const error = this.fault('MALFORMED', 'a mandatory component is missing', this.pos);
    error.path = key;
    return error;
  }

  repeated(): Asn1Error {
    return this.fault('MALFORMED', 'a component of the SET is there twice');
  }

  private ranOut(wanted: string): Asn1Error {
    if (this.enclosed > 0) return this.fault('MALFORMED', `expected ${wanted}, but the enclosing value ends first`);
    const { limits } = this.settings;
    if (this.end < this.bytes.length) return overLimit('messageBytes', limits);
    return this.fault('TRUNCATED', `expected ${wanted}, but the input ends first`);
  }

  /** Calls on the schema-less module, whose offsets know nothing of joined segments. */
  private explained<Result>(read: () => Result): Result {
    try {
      return read();
    } catch (error) {
      if (error instanceof Asn1Error) error.offset = this.bitAt(error.offset! / 8);
      throw error;
    }
  }

  /** Takes length octets of any form. The input is not yet known to hold that many contents octets. */
  private anyLength(): number {
    const { bytes, lengthAt } = this;
    const form = bytes[lengthAt];
    if (form === 0x82 && lengthAt + 3 <= this.end && bytes[lengthAt + 1] !== 0) {
      this.pos = lengthAt + 3;
      return (bytes[lengthAt + 1]! << 8) | bytes[lengthAt + 2]!;
    }
    if (form === 0x81 && lengthAt + 2 <= this.end && bytes[lengthAt + 1]! >= 0x80) {
      this.pos = lengthAt + 2;
      return bytes[lengthAt + 1]!;
    }
    if (form === 0x80 && lengthAt < this.end && this.isConstructed()) {
      this.pos = lengthAt + 1;
      return INDEFINITE;
    }
    return this.rareLength();
  }

  private rareLength(): number {
    const { bytes, lengthAt } = this;
    const header = this.explained(() => readHeader(bytes, this.pos, this.end));
    if (header === undefined) throw this.ranOut('a length');
    const surplus = bytes[lengthAt]! > 0x80 && (header.length < 0x80 || bytes[lengthAt + 1] === 0);
    if (surplus && this.distinguished) this.notCanonical('writes a length in the fewest octets (X.690 9.1, 10.1)');
    this.pos = header.contents;
    return header.length;
  }

  private tooLong(length: number): Asn1Error {
    const { limits } = this.settings;
    if (this.enclosed === 0 && this.pos + length > limits.messageBytes) return overLimit('messageBytes', limits);
    return this.ranOut(`${length} contents octets, of which there are ${this.end - this.pos}`);
  }

  isConstructed(): boolean {
    return (this.bytes[this.pos]! & 0x20) !== 0;
  }

  /** Takes a primitive encoding. Its contents run from the result to `pos`. */
  primitive(): number {
    const { bytes } = this;
    const start = this.lengthAt + 1;
    const length = bytes[start - 1]!;
    if (length < 0x80 && start + length <= this.end && (bytes[this.pos]! & 0x20) === 0) {
      this.pos = start + length;
      return start;
    }
    return this.longPrimitive();
  }

  private longPrimitive(): number {
    if (this.isConstructed()) throw this.fault('MALFORMED', 'expected a primitive encoding, found a constructed one');
    const length = this.anyLength();
    const start = this.pos;
    if (length > this.end - start) throw this.tooLong(length);
    this.pos = start + length;
    return start;
  }

  /** Enters a constructed encoding. Give the result to `close`. */
  open(): number {
    const { bytes, end } = this;
    const start = this.lengthAt + 1;
    const length = bytes[start - 1]!;
    if (length < 0x80 && start + length <= end && (bytes[this.pos]! & 0x20) !== 0 && !this.cer) {
      this.pos = start;
      this.end = start + length;
      this.enclosed++;
      return end;
    }
    return this.openLong();
  }

  private openLong(): number {
    if (!this.isConstructed()) throw this.fault('MALFORMED', 'expected a constructed encoding, found a primitive one');
    const length = this.anyLength();
    if (length === INDEFINITE) {
      if (this.distinguished && !this.cer) this.notCanonical('has no indefinite lengths (X.690 10.1)');
      return INDEFINITE;
    }
    if (this.cer) this.notCanonical('gives a constructed encoding an indefinite length (X.690 9.1)');
    const { end } = this;
    if (length > end - this.pos) {
      const error = this.tooLong(length);
      if (error.code === 'TRUNCATED' && this.settings.trace !== undefined) return CUT_SHORT;
      throw error;
    }
    this.end = this.pos + length;
    this.enclosed++;
    return end;
  }

  /** Leaves a constructed encoding, all of whose contents must have been taken. */
  close(outer: number): void {
    if (outer >= 0 && this.pos === this.end) {
      this.end = outer;
      this.enclosed--;
    } else this.closeIndefinite(outer);
  }

  private closeIndefinite(outer: number): void {
    const { bytes, pos } = this;
    if (outer === INDEFINITE && pos + 2 <= this.end && bytes[pos] === 0 && bytes[pos + 1] === 0) this.pos = pos + 2;
    else if (outer === CUT_SHORT) throw this.unexpected('more contents');
    else throw this.unexpected(outer === INDEFINITE ? 'end-of-contents' : 'nothing more in the value');
  }

  /** Jumps over the next value by its lengths, and returns where it starts. */
  skip(): number {
    const start = this.pos;
    if (this.peek() === NO_TAG) throw this.unexpected();
    const short = this.bytes[this.lengthAt]!;
    if (short < 0x80 && this.lengthAt + short < this.end) this.pos = this.lengthAt + short + 1;
    else {
      const length = this.anyLength();
      if (length > this.end - this.pos) throw this.tooLong(length);
      this.pos = length === INDEFINITE ? this.indefiniteEnd(start) : this.pos + length;
    }
    return start;
  }

  private indefiniteEnd(start: number): number {
    const end = this.explained(() => tlvEnd(this.bytes, start, this.end));
    if (end === undefined) throw this.ranOut('end-of-contents');
    return end;
  }

  /** Jumps over what is left of a constructed encoding, and leaves it. */
  leave(outer: number): void {
    if (outer >= 0) this.pos = this.end;
    else while (this.peek() !== NO_TAG) this.skip();
    this.close(outer);
  }

  /** X.690 9.3, 10.3: checks the tag of a SET's next component against the result for the one before, or 0. */
  inOrder(before: number, key: number, sorting?: SortingKeys): number {
    const rank = rankOf(key, this.cer ? sorting : undefined);
    if (rank < before) this.notCanonical('puts the components of a SET in the order of their tags (X.690 9.3, 10.3)');
    return rank;
  }

  /** X.690 11.6: checks the element of a SET OF that ends at `pos` against the one before it. */
  sorted(before: number, start: number): void {
    if (compareRanges(this.bytes, before, start, this.bytes, start, this.pos) > 0) {
      this.notCanonical('puts the elements of a SET OF in the order of their encodings (X.690 11.6)', start);
    }
  }

  defaultSent(): void {
    this.notCanonical('leaves out a component that equals its DEFAULT (X.690 11.5)');
  }
}
