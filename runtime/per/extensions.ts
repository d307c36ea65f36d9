// The indexes and bitmaps of extension additions, and the additions that a schema does not know.
import { Asn1Error, within } from '../core/error.js';
import type { Unknown, Value } from '../core/values.js';
import { relayAdditions, relayUnknown } from '../relations/relay.js';
import { readNatural, writeNatural } from './integers.js';
import { readOpenOctets, writeOpenOctets } from './open.js';
import type { PerReader } from './reader.js';
import { ANY_SIZE } from './sizes.js';
import { skipString } from './strings.js';
import { FRAGMENT, WORD } from './variants.js';
import type { PerWriter } from './writer.js';

/** X.691 11.6: a normally small non-negative whole number. */
export function readSmallNumber(reader: PerReader): number {
  if (!reader.bit()) return reader.bits(6);
  const number = readNatural(reader);
  if (typeof number === 'bigint')
    throw reader.error('MALFORMED', 'expected the index of an extension, found a huge one');
  if (number < 64) reader.irregular(`expected the index ${number} in six bits`);
  return number;
}

/** The place of an extensible CHOICE's alternative, among the `root` ones and then the additions. */
export function readAlternative(reader: PerReader, root: number): number {
  return reader.bit() ? root + readSmallNumber(reader) : reader.index(root);
}

/** The extension bit of a CHOICE or ENUMERATED, and the index of the addition. */
export function writeAdditionIndex(writer: PerWriter, index: number): void {
  if (index < 64) return writer.bits(0x80 | index, 8);
  writer.bits(3, 2);
  writeNatural(writer, index);
}

const tooMany = (): Asn1Error => new Asn1Error('UNSUPPORTED', `a type may have ${FRAGMENT - 1} additions at most`);

/** X.691 19.8 and 11.9.3.4: passes over the bitmap of a SEQUENCE's additions, and returns its length. */
export function readBitmap(reader: PerReader): number {
  const long = reader.bit();
  const count = long ? reader.length() : reader.bits(6) + 1;
  if (count >= FRAGMENT) throw tooMany();
  if (long && count <= 64 && !reader.settings.relaxed) {
    const reason = `expected the count of ${count} additions in six bits; the relaxed option accepts the long form`;
    throw reader.error(reader.canonical ? 'NOT_CANONICAL' : 'MALFORMED', reason, 8);
  }
  const map = reader.skip(count);
  if (reader.exacting) {
    const end = reader.at;
    reader.at = map;
    if (reader.onlyZerosBefore(end)) reader.irregular('expected an addition, as the extension bit is set', count);
    reader.at = end;
  }
  return count;
}

/** `WORD` bits of a bitmap of `count` that starts at `map`, from its bit `first`. Those beyond its end are zero. */
export function bitmapWord(reader: PerReader, map: number, count: number, first: number): number {
  const width = Math.min(count - first, WORD);
  if (width <= 0) return 0;
  const { at } = reader;
  reader.at = map + first;
  const word = reader.peek(width) << (WORD - width);
  reader.at = at;
  return word;
}

/** All that follows the root of an extended SEQUENCE whose type has no additions. */
export function readOnlyUnknown(reader: PerReader): Unknown[] | undefined {
  const count = readBitmap(reader);
  return readUnknownAdditions(reader, reader.at - count, 0, count);
}

/** The additions after the `known` ones, in a bitmap of `count` bits that starts at `map`. Undefined if there are none. */
export function readUnknownAdditions(
  reader: PerReader,
  map: number,
  known: number,
  count: number,
): Unknown[] | undefined {
  let list: Unknown[] | undefined;
  for (let index = known; index < count; index++) {
    if (reader.bitAt(map + index)) (list ??= []).push({ rule: reader.rule, index, bytes: readOpenOctets(reader) });
  }
  if (list === undefined) return undefined;
  reader.unknownFound = true;
  const last = list.at(-1)!;
  if (count > last.index + 1) last.count = count;
  return list;
}

/** Passes over the additions that are present from `first` up to `stop`. */
export function skipAdditions(reader: PerReader, map: number, first: number, stop: number): void {
  for (let index = first; index < stop; index++) if (reader.bitAt(map + index)) skipString(reader, ANY_SIZE, 8);
}

function checkIndex(index: number, least: number): void {
  if (index >= least) return;
  const reason = `expected an index of ${least} or more, which no other extension has, found ${index}`;
  throw new Asn1Error('INVALID_VALUE', reason);
}

/** Those of a SEQUENCE's `$unknown` that will be written, in order. Undefined if there are none. */
export function unknownAdditions(writer: PerWriter, value: Value, known: number): Unknown[] | undefined {
  const list = relayAdditions(writer, value).sort((a, b) => a.index - b.index);
  try {
    list.forEach(({ index }, at) => checkIndex(index, at === 0 ? known : list[at - 1]!.index + 1));
    if (bitmapLength(known, list) >= FRAGMENT) throw tooMany();
  } catch (error) {
    throw within(error, '$unknown');
  }
  return list.length === 0 ? undefined : list;
}

function bitmapLength(known: number, unknown: Unknown[] | undefined): number {
  const last = unknown?.at(-1);
  return last === undefined ? known : Math.max(last.index + 1, Number.isInteger(last.count) ? last.count! : 0);
}

/** The length of the bitmap. The caller writes the bits of the `known` additions next, then calls `endBitmap`. */
export function startBitmap(writer: PerWriter, known: number, unknown: Unknown[] | undefined): void {
  const count = bitmapLength(known, unknown);
  if (count <= 64) return writer.bits(count - 1, 7);
  if (count >= FRAGMENT) throw tooMany();
  writer.bits(1, 1);
  writer.length(count);
}

export function endBitmap(writer: PerWriter, known: number, unknown: Unknown[]): void {
  const count = bitmapLength(known, unknown);
  for (let index = known, at = 0; index < count; index++) {
    const present = unknown[at]?.index === index;
    writer.bits(present ? 1 : 0, 1);
    if (present) at++;
  }
}

export function writeUnknownAdditions(writer: PerWriter, unknown: Unknown[]): void {
  for (const { bytes } of unknown) writeOpenOctets(writer, bytes);
}

export function writeOnlyUnknown(writer: PerWriter, unknown: Unknown[]): void {
  startBitmap(writer, 0, unknown);
  endBitmap(writer, 0, unknown);
  writeUnknownAdditions(writer, unknown);
}

export function readUnknownAlternative(reader: PerReader, index: number): Unknown {
  reader.unknownFound = true;
  return { rule: reader.rule, index, bytes: readOpenOctets(reader) };
}

/** The extension bit and index of an unknown alternative or enumeration, after `known` additions. */
export function writeUnknownIndex(writer: PerWriter, known: number, value: Value): Unknown {
  const unknown = relayUnknown(writer, value);
  checkIndex(unknown.index, known);
  writeAdditionIndex(writer, unknown.index);
  return unknown;
}

export function writeUnknownAlternative(writer: PerWriter, known: number, value: Value): void {
  writeOpenOctets(writer, writeUnknownIndex(writer, known, value).bytes);
}
