// Value notation, read into the run-time representation. `settle.ts` holds values to their constraints.
import { Asn1Error } from '../../runtime/core/error.js';
import { DEFAULT_LIMITS } from '../../runtime/core/limits.js';
import type { Real, Value } from '../../runtime/core/values.js';
import { keywordsOf, nameOf } from '../../runtime/schema/names.js';
import type { Type } from '../../runtime/schema/types.js';
import { narrowed } from '../../runtime/wire/integer.js';
import { parseDecimal } from '../../runtime/wire/real-text.js';
import { realOf } from '../../runtime/wire/real-value.js';
import type * as ast from '../syntax/ast.js';
import { parseNamedValues } from '../syntax/blocks.js';
import { excerptOf, parsed, type Checker } from './checker.js';
import type { Names, Scope } from './model.js';
import { failUndefined, isInScope } from './modules.js';
import { oidValue } from './oids.js';
import { failKind, meaningOf } from './references.js';
import { bitsValue, octetsValue, textValue } from './string-values.js';
import { choiceValue, containingValue, heldValue, listValue, openValue, sequenceValue } from './structured-values.js';
import { typeOf } from './types.js';
import { checkSize } from './value-size.js';

export function valueOf(checker: Checker, node: ast.ValueNode, type: Type, scope: Scope): Value {
  const value =
    node.kind === 'reference' ? referencedValue(checker, node, type, scope) : writtenValue(checker, node, type, scope);
  if (value === undefined) failValue(checker, node, type);
  if (typeof value === 'object' || node.kind === 'block') checkSize(checker, node, value);
  return value;
}

export function failValue(checker: Checker, node: ast.Node, type: Type): never {
  return checker.fail('A2320E', node.span, { text: excerptOf(node), type: nameOf(type) });
}

export function integerOf(checker: Checker, node: ast.ValueNode, scope: Scope): bigint {
  return node.kind === 'number'
    ? node.value
    : BigInt(valueOf(checker, node, checker.integer, scope) as number | bigint);
}

export function naturalOf(
  checker: Checker,
  node: ast.ValueNode,
  scope: Scope,
  what: string,
  most = Number.MAX_SAFE_INTEGER,
): number {
  const value = integerOf(checker, node, scope);
  if (value < 0n) checker.fail('A2210E', node.span, { what, value });
  if (value > most) checker.fail('C0267E', node.span, { what, most });
  return Number(value);
}

/** X.680 53. It has no effect on encodings, but its names must be sound. */
export function checkException(checker: Checker, exception: ast.ExceptionSpec | undefined, scope: Scope): void {
  if (exception === undefined) return;
  const { type, value, span } = exception;
  checker.lazy(span, () => {
    if (type === undefined && value.kind === 'reference') return meaningOf(checker, value, scope);
    return valueOf(checker, value, type === undefined ? checker.integer : typeOf(checker, type, scope), scope);
  });
}

/** Reports what a function of the runtime finds wrong with a value. */
export function validated<T>(checker: Checker, node: ast.Node, type: Type, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Asn1Error)) throw error;
    return checker.fail('A2320E', node.span, { text: excerptOf(node), type: nameOf(type), reason: error.message });
  }
}

function writtenIn(names: Names): ReadonlySet<string> {
  return (names.written ??= new Set(names.nodes.map(({ name }) => name.text)));
}

function referencedValue(checker: Checker, node: ast.Reference, type: Type, scope: Scope): Value {
  const name = node.name.text;
  const names = type.kind === 'integer' || type.kind === 'enumerated' ? checker.types.get(type)?.names : undefined;
  if (names !== undefined && node.module === undefined && node.fields.length === 0 && node.actuals === undefined) {
    if (writtenIn(names).has(name))
      return type.kind === 'enumerated' ? name : narrowed(names.numbers.get().get(name) ?? 0n);
    if (!isInScope(name, scope)) failUndefined(checker, node.name, scope.module, writtenIn(names));
  }
  if (type.kind === 'boolean' && (name === 'true' || name === 'false') && !isInScope(name, scope)) {
    checker.report('A2326E', node.span, { text: name, meant: name.toUpperCase() });
    return name === 'true';
  }
  const meaning = meaningOf(checker, node, scope);
  if (meaning.kind !== 'value') failKind(checker, node, meaning, 'a value');
  const { type: source, value } = meaning;
  if (type.kind === 'open' && source.kind !== 'open') return heldValue(source, value);
  if (type.kind === 'containing' && source.kind !== 'containing') return containingValue(checker, node, type, scope);
  if (type.kind === 'real' && source.kind === 'integer') return parseDecimal(String(value), DEFAULT_LIMITS);
  if (type.kind === 'enumerated' && !(names && writtenIn(names).has(value as string))) return undefined;
  if (isCompatible(type, source)) return value;
  return checker.fail('A2321E', node.span, {
    text: excerptOf(node),
    found: keywordsOf(source),
    expected: keywordsOf(type),
  });
}

/** X.680 annex C, by kind. Whether the components fit shows when the value is settled. */
function isCompatible(type: Type, source: Type): boolean {
  if (type.kind === 'oid' && source.kind === 'oid') return type.relative === source.relative;
  return type.kind === source.kind || (type.kind === 'time' && source.kind === 'string');
}

/** Undefined if the notation is not that of the type. */
function writtenValue(checker: Checker, node: ast.ValueNode, type: Type, scope: Scope): Value {
  switch (type.kind) {
    case 'boolean':
      return node.kind === 'boolean' ? node.value : undefined;
    case 'null':
      return node.kind === 'null' ? null : undefined;
    case 'integer':
      return node.kind === 'number' ? narrowed(node.value) : integerInDigits(checker, node);
    case 'enumerated':
      return node.kind === 'number' ? numberedItem(checker, node, node.value, type) : undefined;
    case 'real':
      return validated(checker, node, type, () => realValue(checker, node, scope));
    case 'bitString':
      return bitsValue(checker, node, type);
    case 'octetString':
      return octetsValue(checker, node);
    case 'oid':
      return node.kind === 'block' ? oidValue(checker, node, type, scope) : undefined;
    case 'string':
    case 'time':
      return textValue(checker, node, scope);
    case 'sequence':
      return node.kind === 'block' ? sequenceValue(checker, node, type, scope) : undefined;
    case 'choice':
      return choiceValue(checker, node, type, scope);
    case 'list':
      return node.kind === 'block' ? listValue(checker, node, type, scope) : undefined;
    case 'open':
      return openValue(checker, node, type, scope);
    case 'containing':
      return containingValue(checker, node, type, scope);
    case 'deferred':
      return undefined;
  }
}

/** SNMP's modules write bounds such as `'FFFFFFFF'H` (RFC 2578 3.1.1). */
function integerInDigits(checker: Checker, node: ast.ValueNode): Value {
  if (node.kind !== 'hstring' && node.kind !== 'bstring') return undefined;
  if (!(node.kind === 'hstring' ? /^[0-9A-F]{1,64}$/ : /^[01]{1,256}$/).test(node.digits)) return undefined;
  const value = BigInt(`${node.kind === 'hstring' ? '0x' : '0b'}${node.digits}`);
  checker.report('A2326E', node.span, { text: excerptOf(node), meant: String(value) });
  return narrowed(value);
}

function numberedItem(checker: Checker, node: ast.Node, number: bigint, type: Type): string | undefined {
  const [name] = [...(checker.factsOf(type).names?.numbers.get() ?? [])].find(([, value]) => value === number) ?? [];
  if (name !== undefined) checker.report('A2326E', node.span, { text: excerptOf(node), meant: name });
  return name;
}

const SPECIAL_REALS = { 'PLUS-INFINITY': Infinity, 'MINUS-INFINITY': -Infinity, 'NOT-A-NUMBER': NaN };

/** X.680 21.6. A number that is written out is in base 10. */
function realValue(checker: Checker, node: ast.ValueNode, scope: Scope): Real | undefined {
  if (node.kind === 'specialReal') return SPECIAL_REALS[node.name];
  if (node.kind === 'real') return parseDecimal(node.text, DEFAULT_LIMITS);
  if (node.kind === 'number')
    return node.negative && node.value === 0n ? -0 : parseDecimal(String(node.value), DEFAULT_LIMITS);
  if (node.kind !== 'block') return undefined;
  const items = parsed(parseNamedValues(node, checker.reporter));
  const [mantissa, base, exponent] = ['mantissa', 'base', 'exponent'].map((part, index) => {
    const item = items[index];
    return item !== undefined && (item.name?.text ?? part) === part ? integerOf(checker, item.value, scope) : undefined;
  });
  if (items.length !== 3 || mantissa === undefined || exponent === undefined) return undefined;
  return realOf({ mantissa, base: Number(base), exponent: Number(exponent) });
}
