// Errors that generated and table-driven codecs share.
import { Asn1Error } from '../core/error.js';
import type { Value } from '../core/values.js';
import { unknownKind } from '../relations/open.js';
import { kindsOf } from '../schema/layout.js';
import type { ChoiceType, Type } from '../schema/types.js';
import type { PerReader } from './reader.js';

/** X.691 19.5. */
export function presentDefault(reader: PerReader): Asn1Error {
  return reader.error('NOT_CANONICAL', 'expected a component that has its DEFAULT value to be left out');
}

/** X.691 19.9. */
export function emptyGroup(reader: PerReader): void {
  reader.irregular('expected a group with no components to be left out');
}

export function refuse(action: 'encoded' | 'decoded'): void {
  throw new Asn1Error('UNSUPPORTED', `it cannot be ${action}: a directive left out the code for that`);
}

export function unknownAlternative(type: Type, value: Value): unknown {
  return unknownKind(kindsOf(type as ChoiceType), value);
}
