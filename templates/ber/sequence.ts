// SEQUENCE and SET (X.690 8.9, 8.11, 9.3, 10.3, 11.5).
import { actionOf, isRequired, sequencePlan, setPlan, strictGroups, type Extension } from '../../runtime/ber/plan.js';
import { NO_ROW } from '../../runtime/relations/select.js';
import type { Component, SequenceType } from '../../runtime/schema/types.js';
import { checkValue } from '../common/checks.js';
import { code, identifier, join, type Code } from '../common/code.js';
import {
  buildValue,
  declareFields,
  equalsDefault,
  nested,
  readFields,
  targetOf,
  variableOf,
  type Given,
} from '../common/fields.js';
import type { Program } from '../common/program.js';
import { rowVariable } from '../common/rows.js';
import type { Writer } from '../common/writer.js';
import { declareRows, isKeyFor, rowsFor, selectRows, takeInAnyOrder, takeInOrder } from './components.js';
import { keyList, READER, sortingArgument, tagTest, VALUE, WRITER } from './tags.js';
import { readValue, writeValue } from './value.js';

function extensionOf(type: SequenceType): Extension | undefined {
  return type.extensionAt === undefined ? undefined : (type.set ? setPlan(type) : sequencePlan(type)).extension;
}

function clearRows(out: Writer, owner: SequenceType, component: Component): void {
  for (const relation of rowsFor(owner, component)) out.line`${rowVariable(relation)} = ${NO_ROW};`;
}

/** The variable for where a component that waits for a key starts, or -1 if it is absent. */
function startOf({ key }: Component): Code {
  return identifier(`start$${key}`);
}

/** Goes back to each component that has waited, once the SEQUENCE or SET is closed. */
function revisit(out: Writer, waiting: Component[], take: (component: Component) => void): void {
  for (const component of waiting) {
    out.line`if (${startOf(component)} >= 0) {`;
    out.line`at = ${component.key};`;
    out.line`const resume = reader.seek(${startOf(component)});`;
    take(component);
    out.line`reader.seek(resume);`;
    out.line`}`;
  }
}

function readComponent(program: Program, out: Writer, owner: SequenceType, component: Component, seen: boolean): void {
  const variable = targetOf(owner, component);
  selectRows(program, out, READER, owner, component);
  readValue(program, out, component.type, variable, seen);
  if (component.default === undefined) return;
  out.line`if (reader.canonical && ${equalsDefault(READER, component, variable)}) reader.defaultSent();`;
}

function meetComponent(program: Program, out: Writer, owner: SequenceType, component: Component, seen: boolean): void {
  const variable = targetOf(owner, component);
  const action = actionOf(owner, component);
  if (owner.set) out.line`if (${variable} !== undefined) throw reader.repeated();`;
  if (action === 'read') return readComponent(program, out, owner, component, seen);
  if (action !== 'skip') out.line`${startOf(component)} = reader.pos;`;
  if (action === 'twice') {
    clearRows(out, owner, component);
    return readValue(program, out, component.type, variable, seen);
  }
  out.line`reader.skip();`;
  if (action === 'wait' || owner.set) out.line`${variable} = null;`;
}

function checkPresence(out: Writer, type: SequenceType): void {
  const demand = (component: Component): void =>
    out.line`if (${targetOf(type, component)} === undefined) throw reader.missing(${component.key});`;
  if (type.set) type.components.filter(isRequired).forEach(demand);
  for (const members of strictGroups(type, 'noDecode')) {
    const present = members.map((member) => code`${targetOf(type, member)} !== undefined`);
    out.line`if (${join(present, ' || ')}) {`;
    members.filter((member) => !member.optional).forEach(demand);
    out.line`}`;
  }
}

export function readSequence(program: Program, out: Writer, type: SequenceType): void {
  const kept = type.components.filter((component) => !component.noDecode);
  const waiting = kept.filter((component) => actionOf(type, component) !== 'read');
  const extension = extensionOf(type);
  const visitor = {
    component: (component: Component, seen: boolean) => meetComponent(program, out, type, component, seen),
    unknown({ before, known }: Extension): void {
      if (before.length > 0) {
        out.line`if (unknown === undefined && (${tagTest({ keys: before })})) throw reader.misplaced();`;
      }
      out.line`unknown = reader.unknownAddition(unknown, ${known});`;
    },
    late({ known }: Extension, tags: Code): void {
      out.line`unknown = reader.lateAdditions(unknown, ${known}, ${tags});`;
    },
  };
  out.line`const outer = reader.open();`;
  declareFields(out, program, type);
  for (const component of type.components) {
    if (component.noDecode && (type.set || isKeyFor(type, component, kept))) {
      out.line`let ${variableOf(type, component)}«: $.Loose»;`;
    }
  }
  declareRows(out, type, kept);
  for (const component of waiting) out.line`let ${startOf(component)} = -1;`;
  if (extension !== undefined) out.line`let unknown«: $.Loose»;`;
  nested(out, READER, () => {
    if (type.set) takeInAnyOrder(program, out, type, visitor, true);
    else takeInOrder(out, type, visitor);
    out.line`at = '';`;
    out.line`reader.close(outer);`;
    checkPresence(out, type);
    revisit(out, waiting, (component) => readComponent(program, out, type, component, false));
  });
  buildValue(out, READER, type);
  if (extension !== undefined) out.line`if (unknown !== undefined) value.$unknown = unknown;`;
  checkValue(out, READER, type, VALUE);
  out.line`return value;`;
}

/** A member that only repeats its DEFAULT, as `fillDefaults` leaves it, does not make its group present. */
function groupTest(given: Given, members: Component[]): Code {
  const tests = members.map((member) => {
    if (member.default === undefined) return given.flagOf(member).test;
    const variable = given.valueOf(member);
    return code`(${variable} !== undefined && !(${equalsDefault(WRITER, member, variable)}))`;
  });
  return join(tests, ' || ');
}

function writeComponent(program: Program, out: Writer, given: Given, component: Component, group?: Code): void {
  const variable = given.valueOf(component);
  const tests = group === undefined ? [] : [group];
  if (group === undefined ? !isRequired(component) : component.optional) tests.push(given.flagOf(component).test);
  if (component.default !== undefined) {
    tests.push(code`!(writer.omitsDefaults && ${equalsDefault(WRITER, component, variable)})`);
  }
  if (tests.length > 0) out.line`if (${join(tests, ' && ')}) {`;
  out.line`at = ${component.key};`;
  selectRows(program, out, WRITER, given.type, component);
  writeValue(program, out, component.type, variable);
  if (tests.length > 0) out.line`}`;
}

export function writeSequence(program: Program, out: Writer, type: SequenceType): void {
  const written = type.components.filter((component) => !component.noEncode);
  const extension = extensionOf(type);
  const given = readFields(out, program, type);
  const writeUnknown = (index: number): void => {
    if (extension?.at !== index) return;
    out.line`if (${given.unknown} !== undefined) {`;
    out.line`at = '';`;
    out.line`$.berWriteAdditions(writer, ${given.unknown}, ${keyList(extension.before)}, ${keyList(extension.after)});`;
    out.line`}`;
  };
  for (const component of type.components) {
    if (component.noEncode && isKeyFor(type, component, written))
      out.line`const ${variableOf(type, component)} = undefined;`;
  }
  declareRows(out, type, written);
  const groups = new Map<Component, Code>();
  for (const members of strictGroups(type, 'noEncode')) {
    const group = code`group${out.fresh()}`;
    out.line`const ${group} = ${groupTest(given, members)};`;
    for (const member of members) groups.set(member, group);
  }
  out.line`const start = writer.open(key);`;
  nested(out, WRITER, () => {
    type.components.forEach((component, index) => {
      writeUnknown(index);
      if (!component.noEncode) writeComponent(program, out, given, component, groups.get(component));
    });
    writeUnknown(type.components.length);
  });
  if (type.set) {
    out.line`if (writer.canonical) writer.sortComponents(start${sortingArgument(program, type, setPlan(type).sorting)});`;
  }
  out.line`writer.close(start);`;
  checkValue(out, WRITER, type, VALUE);
}
