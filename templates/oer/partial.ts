// Partial decoding: code that goes only where a callback is, and skips the rest.
import { waitsForKey } from '../../runtime/relations/waiting.js';
import { wireOrder } from '../../runtime/schema/layout.js';
import type { ChoiceType, Component, ContainingType, ListType, OpenType } from '../../runtime/schema/types.js';
import type { SequenceType, Type } from '../../runtime/schema/types.js';
import { holdsCallback, leadsToCallback, returnIfStopped, withInfo } from '../common/callbacks.js';
import { code, type Code } from '../common/code.js';
import { essenceOf } from '../common/essence.js';
import { nested, variableOf } from '../common/fields.js';
import { rowArguments, rowOf, rowParameters } from '../common/rows.js';
import type { Writer } from '../common/writer.js';
import { casesFor } from './open.js';
import { isConstructed, READER, selectingKeys, withRows, type Oer } from './shared.js';
import { passChoice, passList, passSequence, skip } from './skip.js';

/** The function that passes a whole value of a type, with the type's own callbacks. */
export function visitorOf(oer: Oer, type: Type): Code {
  return oer.program.define('oer$visit', type, oer.program.labelOf(type), (out, name) => {
    out.line`function ${name}(reader«: $.OerReader»${rowParameters(type)})«: void» {`;
    visit(out, oer, type, undefined);
    out.line`}`;
  });
}

function visit(out: Writer, oer: Oer, type: Type, name: string | undefined): void {
  withInfo(out, READER, type, name, () => {
    if (type.dataCallback === undefined) return visitInside(out, oer, type);
    const [start, field] = [code`from${out.fresh()}`, code`field${out.fresh()}`];
    out.line`const ${start} = reader.at;`;
    // A field is reported once it is complete, and so after the fields inside it.
    if (holdsCallback(type)) {
      visitInside(out, oer, type);
      out.line`reader.at = ${start};`;
    }
    out.line`if (reader.partial«!».muted) {`;
    skip(out, oer.program, type);
    out.line`} else {`;
    out.line`let ${field}«: $.Loose»;`;
    oer.decode(out, type, field);
    out.line`reader.partial«!».data(${type.dataCallback}, ${field}, 8 * ${start}, 8 * reader.at, false);`;
    returnIfStopped(out, READER);
    out.line`}`;
  });
}

/** Passes a value, leaving the callbacks of its own type to the caller. */
function visitInside(out: Writer, oer: Oer, type: Type): void {
  if (!holdsCallback(type)) return skip(out, oer.program, type);
  if (type.kind === 'deferred') return visit(out, oer, type.inner.type, undefined);
  if (isConstructed(type)) out.line`${walkerOf(oer, type)}(reader${rowArguments(type)});`;
  else if (type.kind === 'open') out.line`$.oerVisitOpen(reader, ${visitors(oer, type)}, ${rowOf(type)});`;
  else if (type.kind === 'containing') visitContaining(out, oer, type);
  returnIfStopped(out, READER);
}

function visitors(oer: Oer, type: OpenType): Code {
  return casesFor(oer.program, type, (held) => (leadsToCallback(held) ? visitorOf(oer, held) : undefined));
}

function visitContaining(out: Writer, oer: Oer, { carrier, contents, encodedBy }: ContainingType): void {
  const { oerSize } = carrier;
  const bits =
    carrier.kind === 'bitString'
      ? code`${oerSize ?? code`reader.bitCount()`}`
      : code`8 * ${oerSize ?? code`reader.length()`}`;
  const isOer = encodedBy === undefined || encodedBy === 'oer' || encodedBy === 'coer';
  const cases = isOer ? visitors(oer, contents) : casesFor(oer.program, contents, () => undefined);
  out.line`$.oerVisitContents(reader, ${cases}, ${rowOf(contents)}, ${bits});`;
}

function wantsRows({ type }: Component): boolean {
  return type.dataCallback !== undefined || holdsCallback(type);
}

/** The components that hold a key by which a row will be selected. */
function keysOf(type: SequenceType): Component[] {
  const keys = selectingKeys(type, type.components.filter(wantsRows));
  return type.components.filter(({ key }) => keys.has(key));
}

function walkSequence(out: Writer, oer: Oer, type: SequenceType): void {
  const { program } = oer;
  const keys = keysOf(type);
  const order = wireOrder(type);
  for (const key of keys) out.line`let ${variableOf(type, key)}«: $.Loose»;`;
  // A key is read with no rows: open types beside it, in the same component, stay encoded.
  const readKey = (key: Component): void =>
    withRows(out, program, undefined, [type, key], () => oer.decode(out, key.type, variableOf(type, key)));
  // Where a key comes too late, a first pass fetches the keys, so that callbacks still come in the order of the input.
  const twice = order.some((component) => leadsToCallback(component.type) && waitsForKey(type, component, order));
  if (twice) {
    out.line`const first = reader.at;`;
    passSequence(out, program, type, (component) => (keys.includes(component) ? () => readKey(component) : undefined));
    out.line`reader.at = first;`;
  }
  passSequence(out, program, type, (component) => {
    const isKey = !twice && keys.includes(component);
    if (!leadsToCallback(component.type)) return isKey ? () => readKey(component) : undefined;
    return () => {
      if (isKey) {
        const start = code`from${out.fresh()}`;
        out.line`const ${start} = reader.at;`;
        readKey(component);
        out.line`reader.at = ${start};`;
      }
      const body = (): void => visit(out, oer, component.type, component.name);
      if (wantsRows(component)) withRows(out, program, READER, [type, component], body);
      else body();
    };
  });
}

function walkerOf(oer: Oer, given: SequenceType | ChoiceType | ListType): Code {
  const type = essenceOf(given) as typeof given;
  return oer.program.define('oer$walk', type, oer.program.labelOf(type), (out, name) => {
    const visiting = (held: Type, field: string | undefined): (() => void) | undefined =>
      leadsToCallback(held) ? () => visit(out, oer, held, field) : undefined;
    out.line`function ${name}(reader«: $.OerReader»${rowParameters(type)})«: void» {`;
    nested(out, READER, () => {
      if (type.kind === 'sequence') walkSequence(out, oer, type);
      else if (type.kind === 'choice') passChoice(out, oer.program, type, (each) => visiting(each.type, each.name));
      else passList(out, oer.program, type, visiting(type.element.type, type.element.name));
    });
    out.line`}`;
  });
}
