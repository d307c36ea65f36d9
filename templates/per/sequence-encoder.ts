// X.691 19 and 21.
import { WORD } from '../../runtime/per/variants.js';
import { layoutOf, type Addition } from '../../runtime/schema/layout.js';
import type { Component, SequenceType } from '../../runtime/schema/types.js';
import { checkValue } from '../common/checks.js';
import { code } from '../common/code.js';
import { equalsDefault, readFields, variableOf } from '../common/fields.js';
import { anyOf, type Flag } from '../common/flags.js';
import type { Writer } from '../common/writer.js';
import { isKeyFor, rowsFor, when } from './components.js';
import { soleValueOf } from './leaves.js';
import { encodeFlags, encodeRun, inRuns, widthOfRun } from './runs.js';
import { oneDown, VALUE, WRITER, type Scope } from './scope.js';

export function encodeSequence(out: Writer, scope: Scope, type: SequenceType): void {
  const { root, additions } = layoutOf(type);
  const written = type.components.filter((component) => !component.noEncode);
  const given = readFields(out, scope.program, type);

  /** Whether a component will be written, if it may be left out. */
  function isSent(component: Component): Flag {
    if (component.noEncode) return { test: code`false` };
    return component.default === undefined
      ? given.flagOf(component)
      : { test: code`sends${variableOf(type, component)}` };
  }

  /** X.691 19.5. */
  function dropDefault(component: Component): void {
    const value = variableOf(type, component);
    const equal = equalsDefault(WRITER, component, value);
    const dropped = scope.canonical ? equal : code`writer.settings.omitDefaults && ${equal}`;
    out.line`const ${isSent(component).test} = ${value} !== undefined && !(${dropped});`;
  }

  function encodeComponent(component: Component): void {
    out.line`at = ${component.key};`;
    if (component.noEncode) out.line`$.perRefuse('encoded');`;
    else scope.encode(out, component.type, given.valueOf(component), rowsFor(scope, WRITER, type, component));
  }

  function encodeIfSent(component: Component): void {
    const sole = component.optional && soleValueOf(component);
    if (!sole) return when(out, component.optional && isSent(component).test, () => encodeComponent(component));
    const value = given.valueOf(component);
    out.line`if (${isSent(component).test} && ${value} !== ${sole}) throw (at = ${component.key}, $.perNotSole(${value}, ${sole}));`;
  }

  /** The root, after its extension bit if it has one, or a group. */
  function encodeComponents(components: Component[], lead: Flag[]): void {
    const flags = [...lead, ...components.filter(({ optional }) => optional).map(isSent)];
    const parts = inRuns(
      scope,
      components.filter(({ optional, noEncode }) => !(optional && noEncode)),
    );
    const [first] = parts;
    if (Array.isArray(first) && !first[0]!.aligns && flags.length > 0 && flags.length + widthOfRun(first) <= WORD) {
      encodeRun(out, scope, given, first, flags);
      parts.shift();
    } else encodeFlags(out, flags);
    for (const part of parts) {
      if (!Array.isArray(part)) encodeIfSent(part);
      else if (part.length > 1) encodeRun(out, scope, given, part, []);
      else encodeComponent(part[0]!.component);
    }
  }

  function encodeAddition({ components, group }: Addition): void {
    out.line`const start = writer.enter();`;
    if (group) encodeComponents(components, []);
    else encodeComponent(components[0]!);
    out.line`writer.leave(start);`;
  }

  /** X.691 19.7 to 19.9. */
  function encodeAdditions(sent: Flag[]): void {
    out.line`$.perStartBitmap(writer, ${additions.length}, unknown);`;
    encodeFlags(out, sent);
    out.line`if (unknown !== undefined) $.perEndBitmap(writer, ${additions.length}, unknown);`;
    additions.forEach((addition, index) => {
      if (addition.components.some(({ noEncode }) => !noEncode))
        when(out, sent[index]!.test, () => encodeAddition(addition));
    });
    out.line`if (unknown !== undefined) $.perWriteUnknownAdditions(writer, unknown);`;
  }

  function encodeExtensible(): void {
    const sent = additions.map(({ components }, index): Flag => {
      out.line`const adds${index} = ${anyOf(components.map(isSent))};`;
      return { test: code`adds${index}` };
    });
    const kept: Flag = { test: code`unknown !== undefined` };
    out.line`const unknown = ${given.unknown} === undefined ? undefined : $.perUnknownAdditions(writer, ${given.unknown}, ${additions.length});`;
    if (additions.length === 0) {
      encodeComponents(root, [kept]);
      return out.line`if (unknown !== undefined) $.perWriteOnlyUnknown(writer, unknown);`;
    }
    out.line`const extended = ${anyOf([...sent, kept])};`;
    encodeComponents(root, [{ test: code`extended` }]);
    when(out, code`extended`, () => encodeAdditions(sent));
  }

  for (const component of type.components) {
    if (component.noEncode && isKeyFor(type, component, written))
      out.line`const ${variableOf(type, component)} = undefined;`;
  }
  for (const component of written) if (component.default !== undefined) dropDefault(component);
  oneDown(out, scope, WRITER, type, () =>
    type.extensionAt === undefined ? encodeComponents(root, []) : encodeExtensible(),
  );
  checkValue(out, WRITER, type, VALUE);
}
