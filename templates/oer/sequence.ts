// X.696 16 and 18: a preamble, the root, and if the extension bit is set a bitmap and an open type for each addition.
import { preambleOf } from '../../runtime/oer/shape.js';
import { waitsForKey } from '../../runtime/relations/waiting.js';
import { layoutOf, type Addition, wireOrder } from '../../runtime/schema/layout.js';
import type { Component, SequenceType } from '../../runtime/schema/types.js';
import { tableOf } from '../common/checks.js';
import { code, join, type Code } from '../common/code.js';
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
import { literal } from '../common/literal.js';
import type { Writer } from '../common/writer.js';
import { readPreamble, when, writePreamble } from './preamble.js';
import { READER, selectingKeys, withRows, WRITER, type Oer } from './shared.js';

/** A key that a directive leaves out has no variable of its own, and selects as an absent one does. */
function declareOmittedKeys(out: Writer, type: SequenceType, omission: 'noEncode' | 'noDecode'): void {
  const kept = type.components.filter((component) => !component[omission]);
  const keys = selectingKeys(type, kept);
  for (const component of type.components) {
    if (component[omission] && keys.has(component.key)) out.line`const ${variableOf(type, component)} = undefined;`;
  }
}

/** COER asks this in every message, so a DEFAULT that is an object is made just once. */
function isDefault({ program }: Oer, context: Code, component: Component, value: Code): Code {
  const { type, default: preset } = component;
  if (typeof preset !== 'object' || preset === null) return equalsDefault(context, component, value);
  const kept = program.lazy('oer$default', program.labelOf(type), literal(preset));
  return code`$.equalValues(${tableOf(context, type)}, ${value}, ${kept})`;
}

function startOf(type: SequenceType, component: Component): Code {
  return code`start${variableOf(type, component)}`;
}

function decodeComponent(out: Writer, oer: Oer, owner: SequenceType, component: Component, waits: boolean): void {
  out.line`at = ${component.key};`;
  if (component.noDecode) return out.line`$.oerSkipValue(reader, ${tableOf(READER, component.type)});`;
  const variable = targetOf(owner, component);
  const read = (): void => oer.decode(out, component.type, variable);
  if (waits) {
    const settings = code`settings${out.fresh()}`;
    out.line`${startOf(owner, component)} = reader.at;`;
    out.line`const ${settings} = reader.skim();`;
    withRows(out, oer.program, undefined, [owner, component], read);
    out.line`reader.settings = ${settings};`;
  } else {
    if (component.default !== undefined) out.line`const ${startOf(owner, component)} = reader.at;`;
    withRows(out, oer.program, READER, [owner, component], read);
  }
  if (component.default === undefined) return;
  out.line`if (reader.canonical && ${isDefault(oer, READER, component, variable)}) reader.defaultFound(${startOf(owner, component)});`;
}

/** Reads one extension addition, from inside its open type. */
function readAddition(out: Writer, { components, group }: Addition, read: (component: Component) => void): void {
  if (!group) return read(components[0]!);
  const preamble = preambleOf(components, false);
  const isSet = readPreamble(out, preamble);
  if (components.every(({ optional }) => optional)) out.line`reader.checkGroup(reader.at - ${preamble.octets});`;
  for (const { component, bit } of preamble.members)
    when(out, bit === undefined ? bit : isSet(bit), () => read(component));
}

function decodeAdditions(out: Writer, additions: Addition[], read: (component: Component) => void): void {
  out.line`at = '';`;
  out.line`const bitmap = reader.additions();`;
  out.line`for (const index of bitmap.present) {`;
  out.line`switch (index) {`;
  additions.forEach((addition, index) => {
    out.line`case ${index}: {`;
    out.line`const outer = reader.enter();`;
    readAddition(out, addition, read);
    out.line`at = '';`;
    out.line`reader.leave(outer);`;
    out.line`break;`;
    out.line`}`;
  });
  out.line`default: unknown = $.oerReadUnknownAddition(reader, bitmap, index, unknown);`;
  out.line`}`;
  out.line`}`;
}

function decodeAgain(out: Writer, oer: Oer, type: SequenceType, waiting: Component[]): void {
  out.line`if (reader.settings.resolveOpenTypes) {`;
  out.line`const end = reader.at;`;
  for (const component of waiting) {
    when(out, code`${startOf(type, component)} >= 0`, () => {
      out.line`at = ${component.key};`;
      out.line`reader.at = ${startOf(type, component)};`;
      withRows(out, oer.program, READER, [type, component], () =>
        oer.decode(out, component.type, targetOf(type, component)),
      );
    });
  }
  out.line`reader.at = end;`;
  out.line`}`;
}

export function decodeSequence(out: Writer, oer: Oer, type: SequenceType): void {
  const { root, additions } = layoutOf(type);
  const extensible = type.extensionAt !== undefined;
  const order = wireOrder(type);
  const waiting = order.filter((component) => !component.noDecode && waitsForKey(type, component, order));
  const read = (component: Component): void => decodeComponent(out, oer, type, component, waiting.includes(component));
  declareFields(out, oer.program, type);
  declareOmittedKeys(out, type, 'noDecode');
  for (const component of waiting) out.line`let ${startOf(type, component)} = -1;`;
  if (extensible) out.line`let unknown«: $.Unknown[] | undefined»;`;
  nested(out, READER, () => {
    const preamble = preambleOf(root, extensible);
    const isSet = readPreamble(out, preamble);
    for (const { component, bit } of preamble.members)
      when(out, bit === undefined ? bit : isSet(bit), () => read(component));
    if (extensible) when(out, isSet(0), () => decodeAdditions(out, additions, read));
    if (waiting.length > 0) decodeAgain(out, oer, type, waiting);
  });
  buildValue(out, READER, type);
  if (extensible) out.line`if (unknown !== undefined) value.$unknown = unknown;`;
}

/** With `alwaysDrops`, a value that equals the DEFAULT counts as absent whatever the settings. */
function presenceOf(oer: Oer, given: Given, component: Component, alwaysDrops = false): Code {
  const { test } = given.flagOf(component);
  if (component.default === undefined) return test;
  const equal = isDefault(oer, WRITER, component, given.valueOf(component));
  return code`${test} && !(${alwaysDrops ? equal : code`writer.dropsDefaults && ${equal}`})`;
}

function encodeComponent(out: Writer, oer: Oer, given: Given, component: Component): void {
  out.line`at = ${component.key};`;
  withRows(out, oer.program, WRITER, [given.type, component], () =>
    oer.encode(out, component.type, given.valueOf(component)),
  );
}

/** The root or a group. The extension bit is left clear. */
function encodeRun(out: Writer, oer: Oer, given: Given, components: Component[], extensible: boolean): void {
  const preamble = preambleOf(components, extensible);
  const members = preamble.members.filter(({ component }) => !component.noEncode);
  const tests = new Map<number, Code>();
  for (const { component, bit } of members) {
    if (bit === undefined) continue;
    tests.set(bit, code`has${variableOf(given.type, component)}`);
    out.line`const ${tests.get(bit)!} = ${presenceOf(oer, given, component)};`;
  }
  writePreamble(out, preamble, tests);
  for (const { component, bit } of members)
    when(out, tests.get(bit ?? -1), () => encodeComponent(out, oer, given, component));
}

function encodeAdditions(out: Writer, oer: Oer, given: Given, additions: Addition[]): void {
  const written = [...additions.entries()].filter(([, { components }]) => components.some(({ noEncode }) => !noEncode));
  out.line`at = '';`;
  out.line`const kept = ${given.unknown};`;
  out.line`const unknown = kept === undefined ? kept : $.oerUnknownAdditions(writer, kept, ${additions.length});`;
  for (const [index, { components }] of written) {
    // Filled-in defaults alone do not make present a group that would then lack its mandatory components.
    const mandatory = components.some(({ optional }) => !optional);
    const tests = components
      .filter(({ noEncode }) => !noEncode)
      .map((component) => presenceOf(oer, given, component, mandatory));
    out.line`const addition${index} = ${join(tests, ' || ')};`;
  }
  out.line`if (${join([...written.map(([index]) => code`addition${index}`), code`unknown !== undefined`], ' || ')}) {`;
  out.line`writer.mark(preamble, 0);`;
  out.line`const bitmap = $.oerWriteBitmap(writer, ${additions.length}, unknown);`;
  for (const [index, { components, group }] of written) {
    out.line`if (addition${index}) {`;
    out.line`writer.mark(bitmap, ${index});`;
    out.line`const start = writer.open();`;
    if (group) encodeRun(out, oer, given, components, false);
    else encodeComponent(out, oer, given, components[0]!);
    out.line`at = '';`;
    out.line`writer.close(start);`;
    out.line`}`;
  }
  out.line`if (unknown !== undefined) $.oerWriteUnknownAdditions(writer, bitmap, unknown);`;
  out.line`}`;
}

export function encodeSequence(out: Writer, oer: Oer, type: SequenceType): void {
  const { root, additions } = layoutOf(type);
  const extensible = type.extensionAt !== undefined;
  const given = readFields(out, oer.program, type);
  declareOmittedKeys(out, type, 'noEncode');
  nested(out, WRITER, () => {
    if (extensible) out.line`const preamble = writer.at;`;
    encodeRun(out, oer, given, root, extensible);
    if (extensible) encodeAdditions(out, oer, given, additions);
  });
}
