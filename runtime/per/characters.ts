// X.691 30.5: the known-multiplier character strings.
import { Asn1Error, invalid } from '../core/error.js';
import type { Value } from '../core/values.js';
import type { Interval } from '../schema/constraints.js';
import type { StringVariant } from '../schema/types.js';
import { bitsPerCharacter, inIntervals, REPERTOIRES, showCharacter } from '../wire/alphabets.js';
import { readLatin1 } from '../wire/latin1.js';
import { countCharacters, padString, readString, stringOf } from '../wire/strings.js';
import type { PerReader } from './reader.js';
import { padsCharacters, type Size } from './sizes.js';
import { COMPLETE, type PerWriter } from './writer.js';

/** An effective permitted alphabet, and how its characters are numbered. */
export class Alphabet {
  readonly variant: StringVariant;
  /** The bits of a character. */
  readonly width: number;
  /** The octets of a character in BER. */
  readonly octets: number;
  /** X.691 30.5.4: a character is its own code if the greatest code fits, and otherwise its index. */
  readonly direct: boolean;
  /** `fieldOf` and `codeOf` for all that is below 256. */
  readonly fields: Int16Array;
  readonly codes: Int32Array;
  private readonly intervals: Interval[];

  constructor(variant: StringVariant, aligned: boolean, intervals = REPERTOIRES[variant].alphabet) {
    this.variant = variant;
    this.intervals = intervals;
    this.width = bitsPerCharacter(intervals, aligned);
    this.octets = REPERTOIRES[variant].octets;
    this.direct = (intervals.at(-1)?.[1] ?? 0) < 2 ** this.width;
    this.fields = new Int16Array(256).map((_, code) => this.fieldOf(code));
    this.codes = new Int32Array(256).map((_, field) => this.codeOf(field));
  }

  /** What stands for a character, or -1 if it is not in the alphabet. */
  fieldOf(code: number): number {
    let before = 0;
    for (const [min, max] of this.intervals) {
      if (code <= max) return code < min ? -1 : this.direct ? code : before + code - min;
      before += max - min + 1;
    }
    return -1;
  }

  /** The character that a field stands for, or -1. */
  codeOf(field: number): number {
    if (this.direct) return inIntervals(this.intervals, field) ? field : -1;
    let rest = field;
    for (const [min, max] of this.intervals) {
      if (rest <= max - min) return min + rest;
      rest -= max - min + 1;
    }
    return -1;
  }
}

const stray = (code: number): string => `expected characters of the permitted alphabet, found ${showCharacter(code)}`;

function readStray(reader: PerReader, { direct, width }: Alphabet, field: number): number {
  if (direct && !reader.checks) return field;
  if (direct) throw reader.error('CONSTRAINT', stray(field), width);
  throw reader.error('MALFORMED', `expected the index of a character in the permitted alphabet, found ${field}`, width);
}

/** Characters of one octet in BER. They are most strings, and need only the table. */
function readNarrow(reader: PerReader, alphabet: Alphabet, count: number): string {
  const { width, codes } = alphabet;
  const text = reader.scratch(count);
  const { view } = reader;
  const loadable = width === 0 ? 0 : Math.min(count, Math.floor((reader.limit - reader.at) / width));
  let index = 0;
  let { at } = reader;
  // With the place in a variable, one character need not wait for the one before.
  for (; index < loadable; index++, at += width) {
    const code = codes[(view.getUint16(at >>> 3) >> (16 - width - (at & 7))) & ((1 << width) - 1)]!;
    if (code < 0) break;
    text[index] = code;
  }
  reader.at = at;
  for (; index < count; index++) {
    const field = width === 0 ? 0 : reader.bits(width);
    const code = codes[field]!;
    text[index] = code >= 0 ? code : readStray(reader, alphabet, field);
  }
  return readLatin1(text, 0, count);
}

/** Adds characters to `target` in their BER form. */
function readWide(reader: PerReader, alphabet: Alphabet, count: number, target: number[]): void {
  for (let index = 0; index < count; index++) {
    const field = alphabet.width === 0 ? 0 : reader.wide(alphabet.width);
    let code = alphabet.codeOf(field);
    if (code < 0) code = readStray(reader, alphabet, field);
    for (let octet = alphabet.octets - 1; octet >= 0; octet--) target.push((code >>> (8 * octet)) & 0xff);
  }
}

export function readCharacters(reader: PerReader, size: Size, alphabet: Alphabet): string {
  const { width } = alphabet;
  let total = reader.count(size);
  const { more } = reader;
  if (padsCharacters(size, width, total)) reader.align();
  const wide: number[] | undefined = alphabet.octets > 1 ? [] : undefined;
  const parts: string[] | undefined = more && [];
  for (let done = 0; done < total; total = more?.next() ?? total) {
    const count = total - done;
    done = total;
    if (width === 0) reader.charge(count);
    reader.need(count * width);
    let part: string;
    if (wide === undefined) part = readNarrow(reader, alphabet, count);
    else {
      readWide(reader, alphabet, count, wide);
      // Half of a surrogate pair waits for the other, which may be in the next fragment.
      const held = parts !== undefined && alphabet.octets === 2 && (wide.at(-2)! & 0xfc) === 0xd8 ? 2 : 0;
      part = wideText(reader, alphabet, wide.splice(0, wide.length - held));
    }
    if (parts === undefined) return part;
    parts.push(part);
  }
  return (parts?.join('') ?? '') + (wide?.length ? wideText(reader, alphabet, wide) : '');
}

function wideText(reader: PerReader, { variant }: Alphabet, octets: number[]): string {
  return readString(variant, Uint8Array.from(octets), 0, octets.length, !reader.checks);
}

function fieldFor(writer: PerWriter, alphabet: Alphabet, text: string, code: number): number {
  const field = alphabet.fieldOf(code);
  if (field >= 0) return field;
  const loose = !writer.settings.checkConstraints;
  if (loose && alphabet.direct && code < 2 ** alphabet.width) return code;
  stringOf(alphabet.variant, text, loose);
  throw new Asn1Error('CONSTRAINT', stray(code));
}

/** Writes three characters of one octet at a time, for as long as all are permitted. Returns how many it wrote. */
function writeNarrow(writer: PerWriter, { width, fields }: Alphabet, text: string): number {
  let index = 0;
  for (; index + 3 <= text.length; index += 3) {
    const first = text.charCodeAt(index);
    const second = text.charCodeAt(index + 1);
    const third = text.charCodeAt(index + 2);
    if ((first | second | third) > 0xff) break;
    // One field of -1 makes the whole negative.
    const word = (((fields[first]! << width) | fields[second]!) << width) | fields[third]!;
    if (word < 0) break;
    writer.bits(word, 3 * width);
  }
  return index;
}

/** Returns the text as it was written. */
export function writeCharacters(writer: PerWriter, size: Size, alphabet: Alphabet, value: Value, padTo = 0): string {
  if (typeof value !== 'string') throw invalid('a string', value);
  const { width, octets, fields } = alphabet;
  const text = padTo > 0 ? padString(value, padTo) : value;
  if (octets > 1) stringOf(alphabet.variant, text, !writer.settings.checkConstraints);
  const count = octets === 4 ? countCharacters(text) : text.length;
  let next = writer.count(size, count);
  if (padsCharacters(size, width, count)) writer.align();
  const written = octets === 1 && next === COMPLETE ? writeNarrow(writer, alphabet, text) : 0;
  for (let index = written, done = 0; index < text.length; index++) {
    const code = octets === 4 ? text.codePointAt(index)! : text.charCodeAt(index);
    if (code > 0xffff) index++;
    const field = code < 256 ? fields[code]! : -1;
    if (field >= 0 && octets === 1) writer.bits(field, width);
    else writer.wide(fieldFor(writer, alphabet, text, code), width);
    if (next !== COMPLETE && ++done === next) next = writer.length(count, done);
  }
  return text;
}

export function skipCharacters(reader: PerReader, size: Size, width: number): void {
  const count = reader.count(size);
  if (padsCharacters(size, width, count)) reader.align();
  reader.pass(count, width);
}
