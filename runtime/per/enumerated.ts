// X.691 14. `names` are the identifiers of the root in order, then those of the additions.
import { invalid } from '../core/error.js';
import type { Unknown, Value } from '../core/values.js';
import { readSmallNumber, writeAdditionIndex, writeUnknownIndex } from './extensions.js';
import type { PerReader } from './reader.js';
import type { PerWriter } from './writer.js';

/** Up to this many names, comparing each is quicker than a Map. */
export const LONGEST_SEARCH = 12;
const LISTED_NAMES = 6;

function unknownName(names: readonly string[], value: Value): unknown {
  const listed = names.slice(0, LISTED_NAMES).map((name) => `'${name}'`);
  if (names.length > LISTED_NAMES) listed.push(`${names.length - LISTED_NAMES} others`);
  return invalid(`${names.length > 1 ? 'one of ' : ''}${listed.join(', ')}`, value);
}

/** The error for another value than the only one of a NULL or an ENUMERATED. */
export function notSole(value: Value, sole: string | null): unknown {
  return sole === null ? invalid('null', value) : unknownName([sole], value);
}

/** Validates an enumeration, and gives its place among the names. */
export function itemIndex(value: Value, names: readonly string[], indexes?: Map<Value, number>): number {
  if (indexes === undefined) {
    for (let index = 0; index < names.length; index++) if (names[index] === value) return index;
  }
  const index = indexes?.get(value);
  if (index === undefined) throw unknownName(names, value);
  return index;
}

export function readExtensibleItem(reader: PerReader, names: readonly string[], root: number): string | Unknown {
  if (!reader.bit()) return names[reader.index(root)]!;
  const index = readSmallNumber(reader);
  if (root + index < names.length) return names[root + index]!;
  reader.unknownFound = true;
  return { rule: reader.rule, index, bytes: new Uint8Array(0) };
}

export function writeExtensibleItem(
  writer: PerWriter,
  root: number,
  value: Value,
  names: readonly string[],
  indexes?: Map<Value, number>,
): void {
  if (typeof value === 'object' && value !== null) return void writeUnknownIndex(writer, names.length - root, value);
  const index = itemIndex(value, names, indexes);
  if (index >= root) return writeAdditionIndex(writer, index - root);
  writer.bits(0, 1);
  writer.offset(index, root - 1);
}
