// X.691 19 and 21.
import { WORD } from '../../runtime/per/variants.js';
import { waitsForKey } from '../../runtime/relations/waiting.js';
import { countOptionals, layoutOf, type Addition, wireOrder } from '../../runtime/schema/layout.js';
import type { Component, SequenceType } from '../../runtime/schema/types.js';
import { checkValue, tableOf } from '../common/checks.js';
import { code, type Code } from '../common/code.js';
import { buildValue, declareFields, equalsDefault, targetOf, variableOf } from '../common/fields.js';
import { bitFlag } from '../common/flags.js';
import type { Writer } from '../common/writer.js';
import { isKeyFor, readBitmap, rowsFor, when } from './components.js';
import { soleValueOf } from './leaves.js';
import { decodeFlags, decodeRun, inRuns } from './runs.js';
import { oneDown, READER, VALUE, type Scope } from './scope.js';

export function decodeSequence(out: Writer, scope: Scope, type: SequenceType): void {
  const { root, additions } = layoutOf(type);
  const order = wireOrder(type);
  const kept = order.filter((component) => !component.noDecode);
  const droppedKeys = order.filter((component) => component.noDecode && isKeyFor(type, component, kept));
  const extensible = type.extensionAt !== undefined;

  declareFields(out, scope.program, type);
  for (const key of droppedKeys) out.line`let ${variableOf(type, key)}«: $.Loose»;`;
  if (extensible) out.line`let unknown«: $.Loose»;`;
  const waiting = kept.filter((component) => waitsForKey(type, component, order));
  const marks = new Map(waiting.map((component) => [component, code`mark${out.fresh()}`]));
  for (const mark of marks.values()) out.line`let ${mark}«: $.Loose»;`;

  function decodeComponent(component: Component): void {
    const target = targetOf(type, component);
    scope.decode(out, component.type, target, rowsFor(scope, READER, type, component));
    if (scope.canonical && component.default !== undefined) {
      out.line`if (reader.canonical && ${equalsDefault(READER, component, target)}) throw $.perPresentDefault(reader);`;
    }
  }

  function readComponent(component: Component): void {
    const mark = marks.get(component);
    if (mark === undefined && !component.noDecode) return decodeComponent(component);
    if (mark !== undefined) out.line`${mark} = reader.mark();`;
    const scouted = code`$.perScout(reader, ${tableOf(READER, component.type)})`;
    if (component.noDecode && !droppedKeys.includes(component)) out.line`${scouted};`;
    else out.line`${targetOf(type, component)} = ${scouted};`;
  }

  function readComponents(components: Component[], present: Code[]): void {
    let optionals = 0;
    for (const part of inRuns(scope, components)) {
      if (Array.isArray(part) && part.length > 1) {
        decodeRun(out, scope, type, part, order.indexOf(part[0]!.component));
        continue;
      }
      const component = Array.isArray(part) ? part[0]!.component : part;
      const test = component.optional && present[optionals++];
      const sole = soleValueOf(component);
      if (test && sole) {
        out.line`if (${test}) ${targetOf(type, component)} = ${sole};`;
        continue;
      }
      when(out, test, () => {
        out.line`at = ${component.key};`;
        readComponent(component);
      });
    }
  }

  function readAddition({ components, group }: Addition): void {
    out.line`at = ${group ? '' : components[0]!.key};`;
    out.line`const outer = reader.enter();`;
    if (group) {
      const { present, none } = decodeFlags(out, countOptionals(components));
      if (present.length === components.length) out.line`if (${none}) $.perEmptyGroup(reader);`;
      readComponents(components, present);
      out.line`at = '';`;
    } else readComponent(components[0]!);
    out.line`reader.leave(outer);`;
  }

  function readAdditions(): void {
    const known = additions.length;
    readBitmap(out);
    additions.forEach((addition, index) => {
      const first = index - (index % WORD);
      if (index === first) out.line`const added${first} = $.perBitmapWord(reader, map, count, ${first});`;
      when(out, bitFlag(code`added${first}`, WORD - 1 - (index - first)).test, () => readAddition(addition));
    });
    out.line`at = '';`;
    out.line`if (count > ${known}) unknown = $.perReadUnknownAdditions(reader, map, ${known}, count);`;
  }

  /** Goes back to each component that waited for a key. */
  function readAgain(): void {
    out.line`const after = reader.mark();`;
    for (const [component, mark] of marks) {
      when(out, code`${mark} !== undefined`, () => {
        out.line`reader.restore(${mark});`;
        out.line`at = ${component.key};`;
        decodeComponent(component);
      });
    }
    out.line`reader.restore(after);`;
  }

  oneDown(out, scope, READER, type, () => {
    const { present } = decodeFlags(out, +extensible + countOptionals(root));
    const extended = extensible ? present.shift() : undefined;
    readComponents(root, present);
    if (extensible) {
      when(out, extended, () => {
        out.line`at = '';`;
        if (additions.length > 0) readAdditions();
        else out.line`unknown = $.perReadOnlyUnknown(reader);`;
      });
    }
    if (marks.size > 0) readAgain();
  });
  buildValue(out, READER, type);
  if (extensible) out.line`if (unknown !== undefined) value.$unknown = unknown;`;
  checkValue(out, READER, type, VALUE);
  out.line`return value;`;
}
