import { Context } from '../core/context.js';
import { Asn1Error } from '../core/error.js';
import { overLimit } from '../core/limits.js';
import { compareRanges } from '../wire/octets.js';
import { NO_BYTES } from './frame-reader.js';
import { BIT_STRING, CER_SEGMENT, keyAt, OCTET_STRING, rankOf, TOO_HIGH, type SortingKeys } from './tags.js';
import { CONSTRUCTED, tlvEnd } from './tlv.js';

const FIRST_SIZE = 4096;
/** A larger scratch buffer is not kept for the next message. */
const KEPT_SIZE = 0x100000;
/** `bytes` is this much longer than `capacity`, so that a header and a small integer need no check of their own. */
const SLACK = 32;

interface Range {
  start: number;
  end: number;
}

/** Writes identifiers and lengths, forwards. A length gets one octet, and its contents move up if it needs more. */
export class FrameWriter extends Context {
  bytes = NO_BYTES;
  pos = 0;
  private view = new DataView(NO_BYTES.buffer);
  protected capacity = -1;
  readonly cer = this.rule === 'cer';
  readonly canonical = this.rule !== 'ber';
  indefinite = false;
  /** Whether a component that equals its DEFAULT is left out. */
  omitsDefaults = false;

  /** Starts a message. Call it after `begin`. */
  rewind(): void {
    this.pos = 0;
    this.indefinite = this.canonical ? this.cer : this.settings.indefinite;
    this.omitsDefaults = this.canonical || this.settings.omitDefaults;
  }

  release(): void {
    if (this.capacity <= KEPT_SIZE) return;
    this.bytes = NO_BYTES;
    this.view = new DataView(NO_BYTES.buffer);
    this.capacity = -1;
  }

  reserve(count: number): void {
    if (this.pos + count > this.capacity) this.grow(count);
  }

  private grow(count: number): void {
    const { limits } = this.settings;
    // A string reserves up to four times what it takes; the exact size is checked at the end.
    if (this.pos + count / 4 > limits.messageBytes) throw overLimit('messageBytes', limits);
    const capacity = Math.max(FIRST_SIZE, 2 * this.capacity, this.pos + count);
    const bytes = new Uint8Array(capacity + SLACK);
    bytes.set(this.bytes.subarray(0, this.pos));
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
    this.capacity = capacity;
  }

  /** Writes identifier octets, and returns the offset after them without moving `pos`. */
  protected identifier(key: number, form: number): number {
    const at = this.pos;
    if (at > this.capacity) this.grow(0);
    if (key > 0xffffff) return this.longIdentifier(key, form);
    const shift = Math.clz32(key | 1) & 24;
    this.view.setInt32(at, (key << shift) | (form << 24));
    return at + 4 - (shift >> 3);
  }

  private longIdentifier(key: number, form: number): number {
    if (key >= TOO_HIGH) throw new Asn1Error('UNSUPPORTED', 'expected a tag number below 2^35');
    const { bytes } = this;
    let at = this.pos;
    for (let weight = 2 ** 40; weight >= 1; weight /= 256) if (key >= weight) bytes[at++] = key / weight;
    bytes[this.pos]! |= form;
    return at;
  }

  /** Writes the header of a primitive encoding, and makes room for its contents. */
  header(key: number, length: number): void {
    this.reserve(length);
    const at = this.identifier(key, 0);
    if (length < 0x80) {
      this.bytes[at] = length;
      this.pos = at + 1;
    } else this.pos = this.longLength(at, length);
  }

  private longLength(at: number, length: number): number {
    const count = octetsOfLength(length);
    this.bytes[at] = 0x80 | count;
    for (let index = count, rest = length; index > 0; index--, rest = Math.floor(rest / 256)) {
      this.bytes[at + index] = rest;
    }
    return at + count + 1;
  }

  /** Copies octets, for which there must be room. */
  append(source: Uint8Array): void {
    const { bytes, pos } = this;
    const { length } = source;
    if (length > 12) bytes.set(source, pos);
    else for (let index = 0; index < length; index++) bytes[pos + index] = source[index]!;
    this.pos = pos + length;
  }

  /** Starts a constructed encoding. Give the result, where its contents start, to `close`. */
  open(key: number): number {
    return (this.pos = this.identifier(key, 0x20) + 1);
  }

  close(start: number): void {
    const length = this.pos - start;
    if (this.indefinite) this.closeIndefinite(start);
    else if (length < 0x80) this.bytes[start - 1] = length;
    else this.widen(start);
  }

  private closeIndefinite(start: number): void {
    this.reserve(2);
    this.bytes[start - 1] = 0x80;
    this.bytes[this.pos++] = 0;
    this.bytes[this.pos++] = 0;
  }

  private widen(start: number): void {
    const length = this.pos - start;
    const count = octetsOfLength(length);
    this.reserve(count);
    this.bytes.copyWithin(start + count, start, this.pos);
    this.pos = this.longLength(start - 1, length) + length;
  }

  /** Starts a string whose length is not yet known. Give the result to `closeString`. */
  openString(key: number): number {
    return (this.pos = this.identifier(key, 0) + 1);
  }

  closeString(key: number, start: number, bits: boolean, segmentable = true): void {
    const length = this.pos - start;
    if (length < 0x80) this.bytes[start - 1] = length;
    else if (this.cer && segmentable && length > CER_SEGMENT) this.segment(key, start, bits);
    else this.widen(start);
  }

  /** X.690 9.2. Each segment of a BIT STRING has an initial octet of its own among its thousand. */
  private segment(key: number, start: number, bits: boolean): void {
    const contents = this.bytes.slice(start, this.pos);
    const lead = bits ? 1 : 0;
    this.bytes[start - 1 - octetsOfLength(key)]! |= CONSTRUCTED;
    this.pos = start;
    for (let from = lead; from < contents.length; from += CER_SEGMENT - lead) {
      const piece = contents.subarray(from, from + CER_SEGMENT - lead);
      this.header(bits ? BIT_STRING : OCTET_STRING, lead + piece.length);
      if (bits) this.bytes[this.pos++] = from + piece.length === contents.length ? contents[0]! : 0;
      this.append(piece);
    }
    this.closeIndefinite(start);
  }

  /** X.690 9.3, 10.3: puts what was written from `start` in the order of its tags. */
  sortComponents(start: number, sorting?: SortingKeys): void {
    const { bytes } = this;
    const used = this.cer ? sorting : undefined;
    this.sort(start, (a, b) => rankOf(keyAt(bytes, a.start), used) - rankOf(keyAt(bytes, b.start), used));
  }

  /** X.690 11.6: puts what was written from `start` in the order of its encodings. */
  sortElements(start: number): void {
    const { bytes } = this;
    this.sort(start, (a, b) => compareRanges(bytes, a.start, a.end, bytes, b.start, b.end));
  }

  private sort(start: number, compare: (a: Range, b: Range) => number): void {
    const { bytes, pos } = this;
    const ranges: Range[] = [];
    let sorted = true;
    for (let at = start; at < pos;) {
      const range = { start: at, end: (at = tlvEnd(bytes, at, pos)!) };
      sorted &&= ranges.length === 0 || compare(ranges[ranges.length - 1]!, range) <= 0;
      ranges.push(range);
    }
    if (sorted) return;
    const copy = bytes.slice(start, pos);
    this.pos = start;
    for (const range of ranges.sort(compare)) this.append(copy.subarray(range.start - start, range.end - start));
  }
}

/** The fewest octets that hold a positive number. */
function octetsOfLength(length: number): number {
  let count = 1;
  for (let limit = 256; length >= limit; limit *= 256) count++;
  return count;
}
