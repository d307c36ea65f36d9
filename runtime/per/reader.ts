import type { Call } from '../core/codec.js';
import { overLimit } from '../core/limits.js';
import { BitReader, NO_BYTES, type Detour } from './bit-reader.js';
import { ANY_SIZE, padsString, wrongInteger, wrongSize, type Size } from './sizes.js';
import { FRAGMENT } from './variants.js';

/** The length determinants that follow the first fragment of a string or list (X.691 11.9.3.8). */
export class Fragments {
  private readonly reader: PerReader;
  private readonly size: Size;
  private readonly extended: boolean;
  private latest: number;
  private total: number;

  constructor(reader: PerReader, size: Size, extended: boolean, first: number) {
    this.reader = reader;
    this.size = size;
    this.extended = extended;
    this.total = this.latest = first;
    reader.fragmentsMet++;
  }

  /** Once the items so far are read: how many there are with the next piece. It is the same number at the end. */
  next(): number {
    if (this.latest < FRAGMENT) return this.total;
    const count = this.reader.length();
    if (count >= FRAGMENT && this.latest < 4 * FRAGMENT) {
      this.reader.irregular('expected each fragment to be as long as it can be', 8);
    }
    this.total += this.latest = count;
    if (count < FRAGMENT) this.reader.checkSize(this.size, this.total, this.extended);
    return this.total;
  }
}

/** What `enter` returns when the contents are read from a copy. */
const DETOURED = -1;

/** The numbers, lengths and open types of X.691 11. */
export class PerReader extends BitReader {
  /** Set by `count` if only the first fragment was counted. */
  more: Fragments | undefined = undefined;
  fragmentsMet = 0;
  /** Whether a value is being passed over: see `scout`. */
  scouting = false;
  /** Whether a DataCallback is running. */
  calling = false;
  /** Where the octets that `span` read are. */
  spanBytes = NO_BYTES;
  spanStart = 0;
  /** The start of the latest open type, until one ends. */
  private opened = -1;
  private readonly spare = new Uint8Array(256);

  override open(input: Uint8Array, call: Call): void {
    super.open(input, call);
    this.scouting = this.calling = false;
    this.fragmentsMet = 0;
  }

  /** Lets go of the input. */
  close(): void {
    this.use((this.spanBytes = NO_BYTES));
    this.detour = this.more = undefined;
  }

  /** X.691 11.5.6 to 11.5.7.3: a number from 0 to `span`, which has 16 bits at most if aligned, else `WORD`. Unchecked. */
  offset(span: number): number {
    return this.bits(span >= 255 && this.aligned ? this.alignFor(span) : 32 - Math.clz32(span));
  }

  /** X.691 11.5.7.2 and 11.5.7.3: moves to a field of one or two whole octets, and gives its width. */
  private alignFor(span: number): number {
    this.align();
    return span === 255 ? 8 : 16;
  }

  /** An INTEGER whose bounds suit `offset`. */
  whole(min: number, max: number): number {
    const value = min + this.offset(max - min);
    if (value > max) this.outside(min, max, value);
    return value;
  }

  private outside(min: number, max: number, value: number): void {
    if (this.checks) throw this.error('CONSTRAINT', wrongInteger(min, max, `${value}`), 32 - Math.clz32(max - min));
  }

  /** The index of one of `count` alternatives or enumerations. */
  index(count: number): number {
    const index = this.offset(count - 1);
    if (index >= count) throw this.noSuchIndex(index, count);
    return index;
  }

  private noSuchIndex(index: number, count: number): Error {
    return this.error('MALFORMED', `expected an index below ${count}, found ${index}`, 32 - Math.clz32(count - 1));
  }

  /** X.691 11.9.3.6 to 11.9.3.8: a general length determinant. `FRAGMENT` or more means that another will follow. */
  length(): number {
    this.align();
    const first = this.bits(8);
    return first < 0x80 ? first : this.longLength(first);
  }

  private longLength(first: number): number {
    if (first >= 0xc0) {
      if (first >= 0xc1 && first <= 0xc4) return (first & 7) * FRAGMENT;
      throw this.error('MALFORMED', `expected a fragment of 1 to 4 times 16K, found ${first & 0x3f} times`, 8);
    }
    const count = ((first & 0x3f) << 8) | this.bits(8);
    if (count >= 0x80 || this.settings.relaxed) return count;
    const reason = `expected the length ${count} in one octet, found it in two; the relaxed option accepts that`;
    throw this.error(this.canonical ? 'NOT_CANONICAL' : 'MALFORMED', reason, 16);
  }

  /** How many items a string or list has; or its first fragment has, and then `more` is set. */
  count(size: Size): number {
    this.more = undefined;
    const extended = size.extensible && this.bit();
    if (extended || !size.bounded) return this.unboundedCount(size, extended);
    const count = size.min + this.offset(size.span);
    if (count > size.max) this.checkSize(size, count, false);
    return count;
  }

  private unboundedCount(size: Size, extended: boolean): number {
    const count = this.length();
    if (count >= FRAGMENT) this.more = new Fragments(this, size, extended, count);
    else if (size !== ANY_SIZE) this.checkSize(size, count, extended);
    return count;
  }

  checkSize({ min, max, extensible }: Size, count: number, extended: boolean): void {
    if (count >= min && count <= max) {
      if (extended) this.irregular(`expected the size ${count} to be written as part of the root`);
    } else if (!extended && (extensible || this.checks)) {
      throw this.error(extensible ? 'MALFORMED' : 'CONSTRAINT', wrongSize([[min, max]], count));
    }
  }

  /** For each element or character that takes no input. */
  charge(count: number): void {
    if ((this.emptyLeft -= count) < 0) throw overLimit('emptyElements', this.settings.limits);
  }

  /** Passes over `count` items of `unit` bits each, and the fragments after them. Returns the bits of all the items. */
  pass(count: number, unit: number, pieces?: Detour['pieces']): number {
    const { more } = this;
    let done = 0;
    for (let total = count; ;) {
      const from = this.skip((total - done) * unit);
      pieces?.push({ to: done * unit, from });
      done = total;
      if (more === undefined || (total = more.next()) === done) return done * unit;
    }
  }

  /** `pass`, which puts the items together. Each piece but the last fills its octets. */
  gather(count: number, unit: number): { bytes: Uint8Array; length: number; pieces: Detour['pieces'] } {
    const pieces: Detour['pieces'] = [];
    const length = this.pass(count, unit, pieces);
    const bytes = new Uint8Array(Math.ceil(length / 8));
    pieces.forEach(({ to, from }, index) => this.copy(from, (pieces[index + 1]?.to ?? length) - to, bytes, to / 8));
    return { bytes, length, pieces };
  }

  /** Room for bytes that are needed only until the next field. */
  scratch(length: number): Uint8Array {
    return length <= this.spare.length ? this.spare : new Uint8Array(length);
  }

  /** Reads a length and its octets for a brief look. They are in `spanBytes` from `spanStart`; returns their end. */
  span(): number {
    const count = this.count(ANY_SIZE);
    this.spanStart = 0;
    if (this.more !== undefined) return (this.spanBytes = this.gather(count, 8).bytes).length;
    const from = this.skip(8 * count);
    if ((from & 7) !== 0) {
      this.copy(from, 8 * count, (this.spanBytes = this.scratch(count)), 0);
      return count;
    }
    this.spanBytes = this.bytes;
    return (this.spanStart = from >>> 3) + count;
  }

  /** X.691 11.2: confines the reader to an open type's contents, where they lie. Give the result to `leave`. */
  enter(): number {
    const start = this.at + (-this.at & this.padding) + 8;
    if (start > this.limit || this.watchful) return this.enterAny();
    const count = (this.view.getUint16((start >>> 3) - 1) >> (8 - (start & 7))) & 0xff;
    const outer = this.end;
    const end = start + 8 * count;
    if (count >= 0x80 || end > this.limit) return this.enterAny();
    this.at = this.opened = start;
    this.end = this.limit = end;
    this.inside++;
    return outer;
  }

  private enterAny(): number {
    const count = this.length();
    if (count < FRAGMENT) return this.narrow(8 * count);
    this.more = new Fragments(this, ANY_SIZE, false, count);
    return this.enterCopy(count, 8);
  }

  /** `enter` for a string with a CONTAINING. */
  enterString(size: Size, unit: number): number {
    const count = this.count(size);
    if (padsString(size, count * unit)) this.align();
    // The contents are aligned from their own start, which a short string does not put on a boundary.
    const shifted = this.aligned && (this.at & 7) !== 0;
    return this.more === undefined && !shifted ? this.narrow(count * unit) : this.enterCopy(count, unit);
  }

  private narrow(bits: number): number {
    this.need(bits);
    const outer = this.end;
    this.endAt((this.opened = this.at) + bits);
    this.inside++;
    return outer;
  }

  private enterCopy(count: number, unit: number): number {
    const { bytes, length, pieces } = this.gather(count, unit);
    // Each level of fragments within fragments holds a copy of nearly everything, so both must be bounded.
    const held = (this.detour?.held ?? 0) + bytes.length;
    if (held > 4 * this.settings.limits.messageBytes) throw overLimit('messageBytes', this.settings.limits);
    this.detour = { after: this.mark(), pieces, held };
    this.use(bytes);
    this.at = this.opened = 0;
    this.endAt(length);
    this.inside++;
    if (--this.room < 0) throw this.tooDeep();
    return DETOURED;
  }

  /** Whether the value that was entered took no bits. X.691 11.1 gives it a zero octet or bit instead. */
  get tookNothing(): boolean {
    return this.at === this.opened;
  }

  /** Checks that the value has filled its open type, and goes on after that. */
  leave(outer: number): void {
    if (this.end - this.at > 7 || this.exacting) this.checkFilled();
    this.exit(outer);
  }

  private checkFilled(): void {
    const empty = this.tookNothing;
    const rest = this.end - this.at;
    const surplus = (rest >>> 3) - (empty ? 1 : 0);
    if (surplus < 0) this.irregular('expected at least one octet in an open type, found none');
    const zeros = this.onlyZerosBefore(this.end);
    this.at = this.end - rest;
    if (surplus > 0) {
      const reason = `expected the value to fill its open type, found ${surplus} more octet${surplus > 1 ? 's' : ''}`;
      if (!zeros && !this.settings.relaxed) throw this.error('MALFORMED', reason);
      this.irregular(reason);
    } else if (!zeros) this.irregular('expected padding bits to be zero');
  }

  /** `leave`, whatever is left unread. */
  exit(outer: number): void {
    this.opened = -1;
    if (outer === DETOURED) return this.restore(this.detour!.after);
    this.inside--;
    this.at = this.end;
    this.endAt(outer);
  }
}
