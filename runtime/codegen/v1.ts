// What generated modules call. Code from one release runs on every later one, so nothing here is ever removed or
// changed in meaning; that includes the members of readers and writers that templates use.

// The types of values.
export type { BitString, Encoded, Loose, Real, Unknown, UnknownAlternative } from '../core/values.js';

// A module's tables and classes.
export { OssCallback, type FieldPlace } from '../control/callback.js';
export { OssControl } from '../control/control.js';
export { library } from '../pdu/library.js';
export { pdu, type PduClass } from '../pdu/pdu-class.js';
export type { Pdu } from '../pdu/pdu.js';
export type { Tables } from '../schema/load.js';

// The text rules.
export { avn } from '../avn/codec.js';
export { csv } from '../csv/codec.js';
export { json } from '../json/codec.js';
export { cxer, exer, xer } from '../xer/codecs.js';

// The binary rules, each family with what only its own functions call.
export * from '../ber/codegen.js';
export * from '../oer/codegen.js';
export * from '../per/codegen.js';

// What the functions of any family call: for errors,
export { invalid, within } from '../core/error.js';
// for the shapes of values and their constraints,
export { checkObject, Gatherer, shape } from '../core/shapes.js';
export { fieldOf } from '../core/values.js';
export { enforce } from '../values/constraints.js';
export { equalValues } from '../values/equals.js';
export { bitsOf, padBits } from '../wire/bits.js';
export { integerOf, represent } from '../wire/integer.js';
export { octetsOf, padOctets } from '../wire/octets.js';
export { predefinedOctets, predefinedValue } from '../wire/predefined.js';
export { padString } from '../wire/strings.js';
export { countCharacters } from '../wire/unicode.js';
// and for object sets, open types and ENCODED BY.
export { audit } from '../relations/audit.js';
export { decodeContents, encodeContents } from '../relations/encoded-by.js';
export { chosenIndex, unknownKind } from '../relations/open.js';
export { indexOfKeys, selectRowBy } from '../relations/select.js';

// The program that -test writes.
export { equalAs } from '../pdu/equal-as.js';
