// Partial decoding: the way down to the fields that have callbacks.
import { alternativesOf } from '../../runtime/per/interpreter/choice.js';
import { waitsForKey } from '../../runtime/relations/waiting.js';
import { layoutOf, wireOrder } from '../../runtime/schema/layout.js';
import type {
  ChoiceType,
  Component,
  ContainingType,
  OpenType,
  SequenceType,
  Type,
} from '../../runtime/schema/types.js';
import { holdsCallback, leadsToCallback, returnIfStopped, withInfo } from '../common/callbacks.js';
import { code, NOTHING, type Code } from '../common/code.js';
import { essenceOf } from '../common/essence.js';
import { variableOf } from '../common/fields.js';
import { rowArguments, rowParameters } from '../common/rows.js';
import type { Writer } from '../common/writer.js';
import { readIndex } from './choice.js';
import { hasAddition, isKeyFor, readBitmap, rowsFor, when } from './components.js';
import { chargeIfEmpty, readCount } from './list.js';
import { carrierFor, isForeign, selectedIndex } from './open.js';
import { READER, type Scope } from './scope.js';
import { oneLevelDown, passComponents, skip, skipOpen } from './skip.js';

/** Reads the same bits twice. */
function twice(out: Writer, first: () => void, second: () => void): void {
  const start = code`start${out.fresh()}`;
  out.line`const ${start} = reader.at;`;
  first();
  out.line`reader.at = ${start};`;
  second();
}

function reportData(out: Writer, scope: Scope, type: Type, method: string, rows: Code): void {
  out.line`if (reader.partial«!».muted) {`;
  skip(out, scope, type);
  out.line`} else {`;
  out.line`const before = $.perWatch(reader);`;
  out.line`let field«: $.Loose»;`;
  scope.decode(out, type, code`field`, rows);
  out.line`$.perReport(reader, ${method}, field, before);`;
  returnIfStopped(out, READER);
  out.line`}`;
}

/** Passes over a value, making the calls that it and the fields within it have. Inner fields are reported first. */
function visit(out: Writer, scope: Scope, type: Type, name: string | undefined, rows: () => Code): void {
  const { dataCallback } = type;
  const inside = (): void => {
    out.line`${visitor(scope, type)}(reader${rows()});`;
    returnIfStopped(out, READER);
  };
  withInfo(out, READER, type, name, () => {
    if (dataCallback === undefined) return holdsCallback(type) ? inside() : skip(out, scope, type);
    const report = (): void => reportData(out, scope, type, dataCallback, rows());
    return holdsCallback(type) ? twice(out, inside, report) : report();
  });
}

const isVisited = ({ type, noDecode }: Component): boolean => !noDecode && leadsToCallback(type);

/** What to do with a component instead of passing over it. */
type Wanted = (component: Component) => (() => void) | undefined;

function passSequence(out: Writer, scope: Scope, type: SequenceType, wanted: Wanted): void {
  const { root, additions } = layoutOf(type);
  const extended = passComponents(out, scope, root, type.extensionAt !== undefined, wanted);
  if (extended === undefined) return;
  when(out, extended, () => {
    readBitmap(out);
    let passed = 0;
    additions.forEach(({ components, group }, index) => {
      if (!components.some(wanted)) return;
      if (passed < index) out.line`$.perSkipAdditions(reader, map, ${passed}, Math.min(count, ${index}));`;
      passed = index + 1;
      when(out, hasAddition(index), () => {
        out.line`const outer = reader.enter();`;
        if (group) passComponents(out, scope, components, false, wanted);
        else wanted(components[0]!)!();
        out.line`reader.exit(outer);`;
      });
    });
    out.line`$.perSkipAdditions(reader, map, ${passed}, count);`;
  });
}

function visitSequence(out: Writer, scope: Scope, type: SequenceType): void {
  const order = wireOrder(type);
  const users = order.filter((one) => isVisited(one) && (holdsCallback(one.type) || one.type.dataCallback));
  const keys = order.filter((component) => isKeyFor(type, component, users));
  for (const key of keys) out.line`let ${variableOf(type, key)}«: $.Loose»;`;

  const decoding: Wanted = (key) =>
    keys.includes(key) ? () => scope.decode(out, key.type, variableOf(type, key), NOTHING) : undefined;
  const visiting: Wanted = (component) =>
    isVisited(component)
      ? () => visit(out, scope, component.type, component.name, () => rowsFor(scope, READER, type, component))
      : undefined;
  const both: Wanted = (component) => {
    const [first, second] = [visiting(component), decoding(component)];
    return first && second ? () => twice(out, first, second) : (first ?? second);
  };
  const pass = (wanted: Wanted) => () => passSequence(out, scope, type, wanted);

  // Keys that come late are fetched first, so that the calls keep to the order of the input.
  if (users.some((component) => waitsForKey(type, component, order))) twice(out, pass(decoding), pass(visiting));
  else pass(both)();
}

function visitChoice(out: Writer, scope: Scope, type: ChoiceType): void {
  const { alternatives, root } = alternativesOf(type);
  out.line`switch ((${readIndex(scope, type, root)})« as number») {`;
  alternatives.forEach((alternative, index) => {
    if (index >= root && !isVisited(alternative)) return;
    out.line`case ${index}: {`;
    if (index >= root) out.line`const outer = reader.enter();`;
    if (!isVisited(alternative)) skip(out, scope, alternative.type);
    else visit(out, scope, alternative.type, alternative.name, () => rowArguments(alternative.type));
    if (index >= root) out.line`reader.exit(outer);`;
    out.line`break;`;
    out.line`}`;
  });
  if (type.extensible) out.line`default: ${skipOpen(scope)}`;
  out.line`}`;
}

/** A case for each alternative that leads to a callback; `otherwise` for the rest, and once the calls are muted. */
function selectAmong(
  out: Writer,
  scope: Scope,
  type: OpenType,
  body: (index: number) => void,
  otherwise: () => void,
): void {
  out.line`switch (reader.partial«!».muted ? -1 : (${selectedIndex(scope, type)})« as number») {`;
  type.alternatives.forEach((alternative, index) => {
    if (!leadsToCallback(alternative.type)) return;
    out.line`case ${index}: {`;
    body(index);
    out.line`break;`;
    out.line`}`;
  });
  out.line`default: {`;
  otherwise();
  out.line`}`;
  out.line`}`;
}

function visitOpen(out: Writer, scope: Scope, type: OpenType): void {
  const enter = (index: number): void => {
    out.line`const outer = reader.enter();`;
    visit(out, scope, type.alternatives[index]!.type, undefined, () => NOTHING);
    out.line`reader.exit(outer);`;
  };
  selectAmong(out, scope, type, enter, () => skip(out, scope, type));
}

function visitContaining(out: Writer, scope: Scope, type: ContainingType): void {
  if (isForeign(scope, type)) return skip(out, scope, type);
  const enter = (index: number): void => {
    const { kind, type: inner } = type.contents.alternatives[index]!;
    out.line`$.perVisitContents(reader, ${carrierFor(scope, type)}, ${kind}, ${partialDecoder(scope, inner)});`;
  };
  selectAmong(out, scope, type.contents, enter, () => skip(out, scope, type));
}

function visitInside(out: Writer, scope: Scope, type: Type): void {
  switch (type.kind) {
    case 'sequence':
      return oneLevelDown(out, () => visitSequence(out, scope, type));
    case 'choice':
      return oneLevelDown(out, () => visitChoice(out, scope, type));
    case 'list':
      return oneLevelDown(out, () => {
        out.line`for (let at = 0; ${readCount(out, scope, type)}; at++) {`;
        chargeIfEmpty(out, scope, type);
        visit(out, scope, type.element.type, type.element.name, () => rowArguments(type.element.type));
        out.line`}`;
      });
    case 'open':
      return visitOpen(out, scope, type);
    case 'containing':
      return visitContaining(out, scope, type);
    case 'deferred':
      return visit(out, scope, type.inner.type, undefined, () => rowArguments(type.inner.type));
  }
}

/** The function for what is inside a type. Its own callbacks are its caller's to make. */
function visitor(scope: Scope, type: Type): Code {
  const essence = essenceOf(type);
  return scope.program.define(`${scope.rule}$visit`, essence, scope.program.labelOf(essence), (out, name) => {
    out.line`function ${name}(reader«: $.PerReader»${rowParameters(type)})«: void» {`;
    visitInside(out, scope, type);
    out.line`}`;
  });
}

export function partialDecoder(scope: Scope, type: Type): Code {
  return scope.program.define(`${scope.rule}$partial`, type, scope.program.labelOf(type), (out, name) => {
    out.line`function ${name}(reader«: $.PerReader»)«: void» {`;
    visit(out, scope, type, undefined, () => NOTHING);
    out.line`}`;
  });
}
