// The types that hold no others. Each is one call in line, with its bounds as constants.
import { itemsOf } from '../../runtime/interpreter/lookups.js';
import { LONGEST_SEARCH } from '../../runtime/per/enumerated.js';
import { boundsOf, isSmall } from '../../runtime/per/integers.js';
import type { Leaf } from '../../runtime/per/interpreter/leaves.js';
import { gappedSizes, padsString, sizeOf } from '../../runtime/per/sizes.js';
import type {
  BitStringType,
  Component,
  EnumeratedType,
  IntegerType,
  OctetStringType,
  StringType,
  Type,
} from '../../runtime/schema/types.js';
import { REPERTOIRES } from '../../runtime/wire/alphabets.js';
import { checkValue, tableOf, type Known } from '../common/checks.js';
import { code, join, NOTHING, type Code } from '../common/code.js';
import { literal } from '../common/literal.js';
import { Writer } from '../common/writer.js';
import { rangeOf, readIndexBelow, readNumber, unless, wordWidth, writeNumber } from './numbers.js';
import { made, READER, sizeFor, WRITER, type Scope } from './scope.js';

export function isLeaf(type: Type): type is Leaf {
  return !['sequence', 'choice', 'list', 'open', 'containing', 'deferred'].includes(type.kind);
}

/** What reading or writing a value makes sure of by itself. */
export function knownOf(type: Type): Known {
  if (type.kind === 'integer') return type.per === undefined || type.per.extensible ? {} : { values: type.per };
  if (type.kind === 'string' && !REPERTOIRES[type.variant].knownMultiplier) return {};
  const size = 'perSize' in type ? type.perSize : undefined;
  return {
    sizes: size === undefined || size.extensible ? undefined : [size.min, size.max],
    characters: type.kind === 'string' && String(type.perAlphabet) === String(type.permitted?.characters),
  };
}

export function boundsFor(scope: Scope, type: IntegerType): Code {
  const { min, max, extensible, representation } = boundsOf(type);
  const call = code`$.perBounds(${literal(min)}, ${literal(max)}, ${extensible}, ${representation})`;
  return made(scope, 'bounds', scope.program.labelOf(type), call);
}

export function namesFor({ program }: Scope, type: EnumeratedType): Code {
  const names = itemsOf(type).map(({ name }) => name);
  return program.constant('per$names', names[0] ?? 'none', code`[${join(names, ', ')}]`);
}

/** The arguments that look an enumeration up. */
export function lookupFor(scope: Scope, type: EnumeratedType): Code {
  const names = namesFor(scope, type);
  if (type.items.length + (type.additions?.length ?? 0) <= LONGEST_SEARCH) return names;
  return code`${names}, ${scope.program.lazy('per$indexes', scope.program.labelOf(type), code`$.indexOfKeys(${names})`)}`;
}

function alphabetFor({ program, aligned }: Scope, { variant, perAlphabet }: StringType): Code {
  const narrower = perAlphabet === undefined ? NOTHING : code`, ${literal(perAlphabet)}`;
  return program.lazy('per$alphabet', variant, code`new $.PerAlphabet(${variant}, ${aligned}${narrower})`);
}

function gapsOf(type: BitStringType): Code {
  const sizes = gappedSizes(type);
  return sizes === undefined ? NOTHING : code`, ${literal(sizes)}`;
}

/** The bits of a string that has one size, and so no length determinant. */
function fixedBits(type: BitStringType | OctetStringType): number | undefined {
  const { min, span, extensible } = sizeOf(type);
  if (span !== 0 || extensible || min === 0 || min !== type.perSize?.max) return undefined;
  return type.kind === 'bitString' ? min : 8 * min;
}

function readFixed({ aligned }: Scope, type: BitStringType | OctetStringType, bits: number): Code {
  const bytes =
    aligned && padsString(sizeOf(type), bits) ? code`reader.takeAligned(${bits})` : code`reader.take(${bits})`;
  return type.kind === 'bitString' ? code`{ bytes: ${bytes}, length: ${bits} }` : bytes;
}

function readInteger(scope: Scope, type: IntegerType): Code {
  const bounds = boundsOf(type);
  const range = rangeOf(bounds);
  const general = (): Code =>
    isSmall(bounds, scope.aligned)
      ? code`reader.whole(${bounds.min!}, ${bounds.max!})`
      : code`$.perReadInteger(reader, ${boundsFor(scope, type)})`;
  return range === undefined ? general() : readNumber(scope, range, general);
}

function writeInteger(scope: Scope, type: IntegerType, value: Code): Code {
  const bounds = boundsOf(type);
  const range = rangeOf(bounds);
  const general = (): Code =>
    isSmall(bounds, scope.aligned)
      ? code`writer.whole(${value}, ${bounds.min!}, ${bounds.max!})`
      : code`$.perWriteInteger(writer, ${boundsFor(scope, type)}, ${value})`;
  return range === undefined ? general() : writeNumber(scope, range, value, general);
}

function rootWidth(scope: Scope, { items, additions }: EnumeratedType): number | undefined {
  if (items.length === 0) return undefined;
  return wordWidth(scope, { min: 0, max: items.length - 1, extensible: additions !== undefined });
}

function readEnumerated(scope: Scope, type: EnumeratedType): Code {
  const root = type.items.length;
  if (type.additions === undefined) {
    return root === 1 ? code`${type.items[0]!.name}` : code`${namesFor(scope, type)}[${readIndexBelow(scope, root)}]`;
  }
  const [names, width] = [namesFor(scope, type), rootWidth(scope, type)];
  const general = code`$.perReadItem(reader, ${names}, ${root})`;
  return width === undefined ? general : code`reader.item(${width}, ${names}, ${root}) ?? ${general}`;
}

function writeEnumerated(scope: Scope, type: EnumeratedType, value: Code): Code {
  const [root, width] = [type.items.length, rootWidth(scope, type)];
  if (width === 0) return code`if (${value} !== ${type.items[0]!.name}) $.perItem(${value}, ${namesFor(scope, type)})`;
  const lookup = lookupFor(scope, type);
  const quick =
    width !== undefined &&
    root <= LONGEST_SEARCH &&
    code`writer.item(${value}, ${width}, ${namesFor(scope, type)}, ${root})`;
  if (type.additions !== undefined) {
    const general = code`$.perWriteItem(writer, ${root}, ${value}, ${lookup})`;
    return quick ? unless(quick, general) : general;
  }
  const index = code`$.perItem(${value}, ${lookup})`;
  return width === undefined ? code`writer.offset(${index}, ${root - 1})` : code`writer.bits(${index}, ${width})`;
}

/** An expression that reads a value. */
export function readLeaf(scope: Scope, type: Leaf): Code {
  switch (type.kind) {
    case 'boolean':
      return code`reader.bit()`;
    case 'null':
      return code`null`;
    case 'integer':
      return readInteger(scope, type);
    case 'enumerated':
      return readEnumerated(scope, type);
    case 'real':
      return code`$.perReadReal(reader, ${literal(type.ieee ? { ieee: type.ieee } : type.onlyBase ? { onlyBase: type.onlyBase } : {})})`;
    case 'oid':
      return code`$.perReadOid(reader, ${type.relative === true})`;
    case 'bitString':
    case 'octetString': {
      const bits = fixedBits(type);
      if (bits !== undefined) return readFixed(scope, type, bits);
      if (type.kind === 'octetString') return code`$.perReadOctets(reader, ${sizeFor(scope, type)})`;
      if (type.namedBits) return code`$.perReadNamedBits(reader, ${sizeFor(scope, type)}${gapsOf(type)})`;
      return code`$.perReadBits(reader, ${sizeFor(scope, type)})`;
    }
    case 'string':
      if (!REPERTOIRES[type.variant].knownMultiplier) return code`$.perReadText(reader, ${type.variant})`;
      return code`$.perReadCharacters(reader, ${sizeFor(scope, type)}, ${alphabetFor(scope, type)})`;
    case 'time':
      if (type.perForm === undefined) return code`$.perReadTimeText(reader, { variant: ${type.variant} })`;
      return code`$.perReadTimeForm(reader, ${tableOf(READER, type)}, ${scope.decoder(type.perForm.type)})`;
  }
}

/** A statement that validates and writes a value. For a string it is an expression, which gives what was written. */
function writeLeaf(scope: Scope, type: Exclude<Leaf, { kind: 'null' }>, value: Code): Code {
  const padded = 'padTo' in type ? code`${value}, ${type.padTo!}` : value;
  switch (type.kind) {
    case 'boolean':
      return code`writer.bits($.perBit(${value}), 1)`;
    case 'integer':
      return writeInteger(scope, type, value);
    case 'enumerated':
      return writeEnumerated(scope, type, value);
    case 'real':
      return code`$.perWriteReal(writer, ${literal(type.onlyBase ? { onlyBase: type.onlyBase } : {})}, ${value})`;
    case 'oid':
      return code`$.perWriteOid(writer, ${type.relative === true}, ${value})`;
    case 'bitString':
      if (type.namedBits) return code`$.perWriteNamedBits(writer, ${sizeFor(scope, type)}, ${value}${gapsOf(type)})`;
      return code`$.perWriteBits(writer, ${sizeFor(scope, type)}, ${padded})`;
    case 'octetString':
      return code`$.perWriteOctets(writer, ${sizeFor(scope, type)}, ${padded})`;
    case 'string':
      if (!REPERTOIRES[type.variant].knownMultiplier) return code`$.perWriteText(writer, ${type.variant}, ${padded})`;
      return code`$.perWriteCharacters(writer, ${sizeFor(scope, type)}, ${alphabetFor(scope, type)}, ${padded})`;
    case 'time':
      if (type.perForm === undefined) return code`$.perWriteTimeText(writer, { variant: ${type.variant} }, ${value})`;
      return code`$.perWriteTimeForm(writer, ${tableOf(WRITER, type)}, ${scope.encoder(type.perForm.type)}, ${value})`;
  }
}

export function decodeLeaf(out: Writer, scope: Scope, type: Leaf, target: Code): void {
  out.line`${target} = ${readLeaf(scope, type)};`;
  checkValue(out, READER, type, target, knownOf(type));
}

/** Whether anything is left to check once a value has been read or written. */
export function needsCheck(type: Type): boolean {
  if (type.permitted === undefined && type.listed === undefined) return false;
  const checks = new Writer();
  checkValue(checks, READER, type, NOTHING, knownOf(type));
  return checks.toString() !== '';
}

/** The value of a component that can have only one, and so takes no bits. Capabilities are thousands of these. */
export function soleValueOf({ type, noEncode, noDecode, default: preset }: Component): Code | undefined {
  if (noEncode || noDecode || preset !== undefined) return undefined;
  const isSole = type.kind === 'enumerated' && type.items.length === 1 && type.additions === undefined;
  if ((!isSole && type.kind !== 'null') || needsCheck(type)) return undefined;
  return isSole ? code`${type.items[0]!.name}` : code`null`;
}

export function encodeLeaf(out: Writer, scope: Scope, type: Leaf, value: Code): void {
  let written = value;
  if (type.kind === 'null') out.line`if (${value} !== null) throw $.invalid('null', ${value});`;
  else if (('padTo' in type || 'namedBits' in type) && needsCheck(type)) {
    written = code`written${out.fresh()}`;
    out.line`const ${written} = ${writeLeaf(scope, type, value)};`;
  } else if ((type.kind === 'bitString' || type.kind === 'octetString') && fixedBits(type) !== undefined) {
    const quick = type.kind === 'bitString' ? code`$.perWriteFixedBits` : code`$.perWriteFixedOctets`;
    out.line`${unless(code`${quick}(writer, ${value}, ${type.perSize!.min})`, writeLeaf(scope, type, value))};`;
  } else out.line`${writeLeaf(scope, type, value)};`;
  checkValue(out, WRITER, type, written, knownOf(type));
}
