// Open types (X.691 11.2), CONTAINING and deferred values.
import { carrierOf } from '../../runtime/per/containing.js';
import type { Alternative, ContainingType, DeferredType, OpenType, Type } from '../../runtime/schema/types.js';
import { checkValue, tableOf } from '../common/checks.js';
import { code, join, NOTHING, type Code } from '../common/code.js';
import { literal } from '../common/literal.js';
import { withinValue } from '../common/paths.js';
import { rowOf } from '../common/rows.js';
import type { Writer } from '../common/writer.js';
import { needsCheck } from './leaves.js';
import { made, READER, sizeConstant, VALUE, WRITER, type Scope } from './scope.js';

const INNER = code`inner`;

/** An open type that is always `$encoded`, as the many empty extension containers of 3GPP are. It needs no function. */
export function isOpaque(type: Type): boolean {
  return type.kind === 'open' && type.alternatives.length === 0 && !needsCheck(type);
}

/** The index of the alternative that the row in scope selects, or -1. */
export function selectedIndex({ program }: Scope, type: OpenType): Code {
  if (type.fixed) return code`0`;
  if (type.selection === undefined) return code`-1`;
  const row = rowOf(type);
  if (type.selection.byRow.every((index, at) => index === at)) return row;
  const byRow = program.constant(
    'per$byRow',
    program.labelOf(type),
    code`[${join(type.selection.byRow, ', ')}]« as number[]»`,
  );
  return code`${row} < 0 ? -1 : ${byRow}[${row}]«!»`;
}

function kindsOf({ program }: Scope, type: OpenType): Code {
  const kinds = type.alternatives.map(({ kind }) => kind);
  return program.constant('per$kinds', program.labelOf(type), code`[${join(kinds, ', ')}]« as string[]»`);
}

/** Sets `index` to the alternative that `value` holds, or to -1. The tables are asked only if the key says otherwise. */
function chooseIndex(out: Writer, scope: Scope, type: OpenType): void {
  out.line`let index«: number» = ${selectedIndex(scope, type)};`;
  out.line`if (index < 0 || value?.kind !== ${kindsOf(scope, type)}[index]) {`;
  out.line`index = value?.kind === '$encoded' ? -1 : $.chosenIndex(${tableOf(WRITER, type)}« as $.Loose», ${rowOf(type)}, value);`;
  out.line`}`;
}

function eachAlternative(out: Writer, type: OpenType, body: (alternative: Alternative) => void): void {
  out.line`switch (index) {`;
  type.alternatives.forEach((alternative, index) => {
    out.line`case ${index}: {`;
    body(alternative);
    out.line`break;`;
    out.line`}`;
  });
  out.line`}`;
}

export function decodeOpen(out: Writer, scope: Scope, type: OpenType): void {
  out.line`const index«: number» = reader.settings.resolveOpenTypes ? (${selectedIndex(scope, type)}) : -1;`;
  out.line`let value«: $.Loose»;`;
  out.line`if (index < 0) {`;
  out.line`value = $.perReadEncoded(reader);`;
  out.line`} else {`;
  out.line`let inner«: $.Loose»;`;
  out.line`const outer = reader.enter();`;
  withinValue(out, () => {
    eachAlternative(out, type, (alternative) => scope.decode(out, alternative.type, INNER, NOTHING));
    out.line`reader.leave(outer);`;
  });
  out.line`value = { kind: ${kindsOf(scope, type)}[index], value: inner };`;
  out.line`}`;
  checkValue(out, READER, type, VALUE);
  out.line`return value;`;
}

export function encodeOpen(out: Writer, scope: Scope, type: OpenType): void {
  chooseIndex(out, scope, type);
  out.line`if (index < 0) {`;
  out.line`$.perWriteEncoded(writer, value);`;
  out.line`} else {`;
  if (type.alternatives.length > 0) out.line`const inner = value.value;`;
  out.line`const start = writer.enter();`;
  withinValue(out, () =>
    eachAlternative(out, type, (alternative) => scope.encode(out, alternative.type, INNER, NOTHING)),
  );
  out.line`writer.leave(start);`;
  out.line`}`;
  checkValue(out, WRITER, type, VALUE);
}

export function isForeign({ rule }: Scope, { encodedBy }: ContainingType): boolean {
  return encodedBy !== undefined && encodedBy !== rule;
}

export function carrierFor(scope: Scope, type: ContainingType): Code {
  const { unit, size, sizes } = carrierOf(type);
  const call = code`$.perCarrier(${unit}, ${sizeConstant(scope, size)}${sizes ? code`, ${literal(sizes)}` : NOTHING})`;
  return made(scope, 'carrier', unit === 1 ? 'bits' : 'octets', call);
}

export function decodeContaining(out: Writer, scope: Scope, type: ContainingType): void {
  const { contents } = type;
  if (isForeign(scope, type))
    return out.line`return $.perReadForeign(reader, ${tableOf(READER, type)}, ${rowOf(contents)});`;
  const carrier = carrierFor(scope, type);
  const read = ({ kind, type: inner }: Alternative): Code =>
    code`return $.perReadContents(reader, ${carrier}, ${kind}, ${scope.decoder(inner)});`;
  if (contents.fixed) return out.line`${read(contents.alternatives[0]!)}`;
  if (contents.alternatives.length > 0) out.line`const index«: number» = ${selectedIndex(scope, contents)};`;
  contents.alternatives.forEach((alternative, index) => out.line`if (index === ${index}) ${read(alternative)}`);
  out.line`return $.perReadEncodedContents(reader, ${carrier});`;
}

export function encodeContaining(out: Writer, scope: Scope, type: ContainingType): void {
  const { contents } = type;
  if (isForeign(scope, type))
    return out.line`$.perWriteForeign(writer, ${tableOf(WRITER, type)}, ${rowOf(contents)}, value);`;
  const carrier = carrierFor(scope, type);
  chooseIndex(out, scope, contents);
  out.line`if (index < 0) $.perWriteEncodedContents(writer, ${carrier}, value);`;
  contents.alternatives.forEach(({ type: inner }, index) => {
    out.line`else if (index === ${index}) $.perWriteContents(writer, ${carrier}, ${scope.encoder(inner)}, value);`;
  });
}

export function decodeDeferred(out: Writer, scope: Scope, { inner }: DeferredType): void {
  out.line`let inner«: $.Loose»;`;
  withinValue(out, () => scope.decode(out, inner.type, INNER));
  out.line`return { kind: ${inner.kind}, value: inner };`;
}

export function encodeDeferred(out: Writer, scope: Scope, { inner }: DeferredType): void {
  out.line`const inner«: $.Loose» = $.perUndefer(writer, ${inner.kind}, ${inner.type.id}, value);`;
  withinValue(out, () => scope.encode(out, inner.type, INNER));
}
