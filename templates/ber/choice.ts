// CHOICE (X.690 8.13): the encoding of the chosen alternative, and nothing more.
import { dispatchOf } from '../../runtime/ber/plan.js';
import { kindsOf } from '../../runtime/schema/layout.js';
import type { ChoiceType, Component } from '../../runtime/schema/types.js';
import { checkValue } from '../common/checks.js';
import { code } from '../common/code.js';
import { nested } from '../common/fields.js';
import { literal } from '../common/literal.js';
import type { Program } from '../common/program.js';
import type { Writer } from '../common/writer.js';
import { caseLabels, keyList, READER, VALUE, WRITER } from './tags.js';
import { readValue, writeValue } from './value.js';

const CHOSEN = code`chosen`;

/** The `switch` on `tag`. `take` deals with one alternative, and `unknown` with an extension. */
export function switchOnTag(
  out: Writer,
  type: ChoiceType,
  take: (component: Component) => void,
  unknown: () => void,
): void {
  const { keys, fallback } = dispatchOf(type);
  out.line`switch (tag) {`;
  if (fallback >= 0) out.line`case 0: throw reader.unexpected();`;
  type.components.forEach((component, index) => {
    if (keys[index]!.length === 0 && index !== fallback) return;
    out.line`${index === fallback ? code`default:` : caseLabels(keys[index]!)} {`;
    out.line`at = ${component.key};`;
    take(component);
    out.line`}`;
  });
  if (fallback < 0 && type.extensible) {
    out.line`default: {`;
    unknown();
    out.line`}`;
  } else if (fallback < 0) out.line`default: throw reader.unexpected('the tag of an alternative');`;
  out.line`}`;
}

export function readChoice(program: Program, out: Writer, type: ChoiceType): void {
  const take = (component: Component): void => {
    if (component.noDecode) return out.line`throw reader.undecodable();`;
    out.line`let chosen«: $.Loose»;`;
    readValue(program, out, component.type, CHOSEN, true);
    out.line`value = { kind: ${component.key}, value: chosen };`;
    out.line`break;`;
  };
  out.line`let value«: $.Loose»;`;
  nested(out, READER, () => switchOnTag(out, type, take, () => out.line`value = reader.unknownAlternative(tag);`));
  checkValue(out, READER, type, VALUE);
  out.line`return value;`;
}

export function writeChoice(program: Program, out: Writer, type: ChoiceType): void {
  const writable = type.extensible || type.components.some(({ noEncode }) => !noEncode);
  if (writable) out.line`const chosen = value?.value;`;
  nested(out, WRITER, () => {
    out.line`switch (value?.kind) {`;
    for (const component of type.components) {
      out.line`case ${component.key}: {`;
      out.line`at = ${component.key};`;
      if (component.noEncode) out.line`throw writer.unencodable();`;
      else {
        writeValue(program, out, component.type, CHOSEN);
        out.line`break;`;
      }
      out.line`}`;
    }
    if (type.extensible) {
      out.line`case '$unknown': {`;
      out.line`at = '$unknown';`;
      out.line`$.berWriteUnknownAlternative(writer, chosen, ${keyList(dispatchOf(type).keys.flat())});`;
      out.line`break;`;
      out.line`}`;
    }
    out.line`default: throw $.unknownKind(${literal(kindsOf(type))}, value);`;
    out.line`}`;
  });
  checkValue(out, WRITER, type, VALUE);
}
