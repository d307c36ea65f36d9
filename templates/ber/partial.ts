// Partial decoding: code that jumps over every value by its length, unless a callback stands at it or inside it.
import type { ChoiceType, Component, ListType, OpenType, SequenceType, Type } from '../../runtime/schema/types.js';
import { holdsCallback, leadsToCallback, returnIfStopped, withInfo } from '../common/callbacks.js';
import { code, type Code } from '../common/code.js';
import { nested, variableOf } from '../common/fields.js';
import type { Program } from '../common/program.js';
import { rowArguments, rowParameters } from '../common/rows.js';
import type { Writer } from '../common/writer.js';
import { switchOnTag } from './choice.js';
import { declareRows, isKeyFor, selectRows, takeInAnyOrder, takeInOrder, type Visitor } from './components.js';
import { casesAndRow } from './open.js';
import { READER, readTags } from './tags.js';
import { CHOOSES, READS, readValue, sharedFunction } from './value.js';

const STRINGS = new Set<Type['kind']>(['bitString', 'octetString', 'string', 'time', 'containing']);

function skip(out: Writer): void {
  out.line`reader.skip();`;
}

/** Goes through the components as far as the last of `wanted`, and jumps over the others. */
function pass(
  program: Program,
  out: Writer,
  type: SequenceType,
  wanted: Component[],
  take: (component: Component, seen: boolean) => void,
): void {
  const visitor: Visitor = {
    component: (component, seen) => (wanted.includes(component) ? take(component, seen) : skip(out)),
    unknown: () => skip(out),
    late: ({ known }, tags) => out.line`reader.lateAdditions(undefined, ${known}, ${tags});`,
  };
  if (type.set) takeInAnyOrder(program, out, type, visitor, false);
  else takeInOrder(out, type, visitor, type.components.findLastIndex((component) => wanted.includes(component)) + 1);
}

/** A first pass fetches any keys, wherever they stand, so that the callbacks come in the order of the input. */
function visitSequence(program: Program, out: Writer, type: SequenceType): void {
  const visited = type.components.filter((component) => !component.noDecode && leadsToCallback(component.type));
  const keys = type.components.filter((component) => isKeyFor(type, component, visited));
  out.line`const outer = reader.open();`;
  for (const key of keys) out.line`let ${variableOf(type, key)}«: $.Loose»;`;
  declareRows(out, type, [...visited, ...keys]);
  nested(out, READER, () => {
    if (keys.length > 0) {
      out.line`{`;
      out.line`const first = reader.pos;`;
      pass(program, out, type, keys, (key, seen) => readValue(program, out, key.type, variableOf(type, key), seen));
      out.line`reader.seek(first);`;
      out.line`}`;
    }
    pass(program, out, type, visited, (component, seen) => {
      selectRows(program, out, READER, type, component);
      visitValue(program, out, component.type, component.name, seen);
    });
    out.line`at = '';`;
    out.line`reader.leave(outer);`;
  });
}

function visitList(program: Program, out: Writer, type: ListType): void {
  out.line`const outer = reader.open();`;
  nested(out, READER, () => {
    out.line`for (let index = 0; !reader.partial.muted && reader.peek() !== 0; index++) {`;
    out.line`at = index;`;
    visitValue(program, out, type.element.type, type.element.name, false);
    out.line`}`;
  });
  out.line`reader.leave(outer);`;
}

function visitChoice(program: Program, out: Writer, type: ChoiceType): void {
  const take = (component: Component): void => {
    if (component.noDecode) skip(out);
    else visitValue(program, out, component.type, component.name, true);
    out.line`break;`;
  };
  nested(out, READER, () => switchOnTag(out, type, take, () => skip(out)));
}

function casesToVisit(program: Program, type: OpenType): Code {
  const kept = type.alternatives.filter((alternative) => leadsToCallback(alternative.type));
  return casesAndRow(program, type, partialDecoderOf, kept);
}

/** Contents in another rule are out of this code's reach. */
function canEnter(type: Type): boolean {
  const foreign = type.kind === 'containing' && type.encodedBy !== undefined && !/^[bdc]er$/.test(type.encodedBy);
  return !foreign && holdsCallback(type);
}

function visitInside(program: Program, out: Writer, type: Type, seen: boolean): void {
  if (type.kind === 'deferred') return visitValue(program, out, type.inner.type, undefined, seen);
  const rows = rowArguments(type);
  readTags(out, type, seen, (tag) => {
    if (type.kind === 'sequence') {
      out.line`${sharedFunction(program, 'ber$visit', type, READS, visitSequence)}(reader${rows});`;
    } else if (type.kind === 'list') {
      out.line`${sharedFunction(program, 'ber$visit', type, READS, visitList)}(reader${rows});`;
    } else if (type.kind === 'choice') {
      out.line`${sharedFunction(program, 'ber$visit', type, CHOOSES, visitChoice)}(reader, ${tag}${rows});`;
    } else if (type.kind === 'open') out.line`$.berVisitOpen(reader, ${casesToVisit(program, type)});`;
    else if (type.kind === 'containing') {
      out.line`$.berVisitContaining(reader, ${type.carrier.kind === 'bitString'}, ${casesToVisit(program, type.contents)});`;
    }
    returnIfStopped(out, READER);
  });
}

/** Decodes a field for its DataCallback, after visiting any callbacks inside it. */
function reportField(program: Program, out: Writer, type: Type, method: string, seen: boolean): void {
  const start = code`start${out.fresh()}`;
  const entered = canEnter(type);
  out.line`const ${start} = reader.pos;`;
  if (entered) {
    visitInside(program, out, type, seen);
    out.line`reader.seek(${start});`;
  }
  out.line`if (reader.partial.muted) reader.skip();`;
  out.line`else {`;
  out.line`let field«: $.Loose»;`;
  readValue(program, out, type, code`field`, seen && !entered);
  out.line`reader.report(${method}, field, ${start}, ${Math.max(type.tags.length - 1, 0)}, ${STRINGS.has(type.kind)});`;
  returnIfStopped(out, READER);
  out.line`}`;
}

function visitValue(program: Program, out: Writer, type: Type, name: string | undefined, seen: boolean): void {
  if (type.kind === 'deferred') {
    const inner = type.inner.type;
    const inherited = (method?: string, below?: string): boolean => method === undefined || method === below;
    // A callback that both have is called once.
    if (inherited(type.dataCallback, inner.dataCallback) && inherited(type.infoCallback, inner.infoCallback)) {
      return visitValue(program, out, inner, name, seen);
    }
  }
  withInfo(out, READER, type, name, () => {
    if (type.dataCallback !== undefined) reportField(program, out, type, type.dataCallback, seen);
    else if (!canEnter(type)) skip(out);
    else visitInside(program, out, type, seen);
  });
}

export function partialDecoderOf(program: Program, type: Type): Code {
  return program.define('ber$partial', type, program.labelOf(type), (out, name) => {
    out.line`function ${name}(${READS}${rowParameters(type)})«: void» {`;
    visitValue(program, out, type, undefined, false);
    out.line`}`;
  });
}
