// The JavaScript side of a SEQUENCE or SET, which is the same in every rule.
import { GATHERED_BITS } from '../../runtime/core/shapes.js';
import { isInheritedName } from '../../runtime/core/values.js';
import { countOptionals, mayBeEmpty } from '../../runtime/schema/layout.js';
import type { Component, SequenceType } from '../../runtime/schema/types.js';
import { tableOf } from './checks.js';
import { code, Code, isIdentifier, join } from './code.js';
import { bitFlag, type Flag } from './flags.js';
import { literal, property } from './literal.js';
import type { Program } from './program.js';
import type { Writer } from './writer.js';

const VALUE = code`value`;

const SHORT_NAME = /^[A-Za-z]\w{0,7}$/;
const variables = new WeakMap<Component[], Map<string, Code>>();

/** Named after its component, or by its place if that name is long: those would make up a tenth of a large module. */
export function variableOf({ components }: SequenceType, { key }: Pick<Component, 'key'>): Code {
  let byKey = variables.get(components);
  if (byKey === undefined) {
    byKey = new Map(
      components.map((each, at) => [each.key, new Code(`$${SHORT_NAME.test(each.key) ? each.key : at}`)]),
    );
    variables.set(components, byKey);
  }
  return byKey.get(key)!;
}

function member(object: Code, key: string): Code {
  if (isInheritedName(key)) return code`$.fieldOf(${object}, ${key})« as $.Loose»`;
  return isIdentifier(key) ? code`${object}.${new Code(key)}` : code`${object}[${key}]`;
}

/** With this many optional components, it is quicker to go by those that a value has than by those that it might. */
const MANY_OPTIONALS = 10;
/** From here on V8 builds a literal slowly: see `shape`. */
const LONGEST_LITERAL = 127;
/** Beyond this V8 makes a dictionary of an object, whatever is done, and `Gatherer.full` must not meet one. */
const MOST_PROPERTIES = 380;

const wideness = new WeakMap<Component[], boolean>();

function isWide({ components, relations }: SequenceType): boolean {
  if (components.length < MANY_OPTIONALS || relations !== undefined) return false;
  let wide = wideness.get(components);
  if (wide === undefined) {
    wide =
      countOptionals(components) >= MANY_OPTIONALS &&
      !components.some(({ key, noDecode, noEncode }) => noDecode || noEncode || isInheritedName(key));
    wideness.set(components, wide);
  }
  return wide;
}

/** What an encoder has read from its value. A component has a variable unless it is optional without a default. */
export interface Given {
  type: SequenceType;
  valueOf(component: Component): Code;
  /** Whether the value has it. */
  flagOf(component: Component): Flag;
  /** The value's `$unknown`. */
  unknown: Code;
}

function inVariables(type: SequenceType): Given {
  return {
    type,
    valueOf: (component) => variableOf(type, component),
    flagOf: (component) => ({ test: code`${variableOf(type, component)} !== undefined` }),
    unknown: code`value.$unknown`,
  };
}

/** See `Gatherer`. A value that spells out the absence of its last optional component has most likely been decoded. */
function gatherFields(out: Writer, program: Program, type: SequenceType): Given {
  const { components } = type;
  const keys = components.map(({ key }) => key);
  const made = code`new $.Gatherer([${join(keys, ', ')}], ${mayBeEmpty(type)})`;
  const probe = components.findLast(({ optional }) => optional)!.key;
  out.line`const gatherer = ${program.lazy('gatherer', program.labelOf(type), made)};`;
  if (components.length > MOST_PROPERTIES) out.line`const fields = gatherer.sparse(value);`;
  else
    out.line`const fields = ${probe} in value && ${member(VALUE, probe)} === undefined ? gatherer.full(value) : gatherer.sparse(value);`;
  const indexes = new Map(components.map((component, index) => [component, index]));
  const words = new Map<number, Code>();
  const isLoose = (component: Component): boolean => component.optional === true && component.default === undefined;
  components.forEach((component, index) => {
    const place = Math.floor(index / GATHERED_BITS);
    if (!isLoose(component)) out.line`const ${variableOf(type, component)} = fields[${index}];`;
    else if (!words.has(place)) {
      words.set(place, code`given${place}`);
      out.line`const ${words.get(place)!} = fields[${keys.length + 1 + place}];`;
    }
  });
  return {
    type,
    valueOf: (component) =>
      isLoose(component) ? code`fields[${indexes.get(component)!}]` : variableOf(type, component),
    flagOf(component) {
      if (!isLoose(component)) return inVariables(type).flagOf(component);
      const index = indexes.get(component)!;
      return bitFlag(words.get(Math.floor(index / GATHERED_BITS))!, GATHERED_BITS - 1 - (index % GATHERED_BITS));
    },
    unknown: code`fields[${keys.length}]`,
  };
}

/** With up to this many optional components, V8 can keep all the shapes of a type's values apart. */
const FEW_OPTIONALS = 2;

/** Where V8 knows the shape, asking for `constructor` costs nothing; elsewhere it costs more than asking for the type. */
function checkObject(out: Writer, type: SequenceType): void {
  const mayBeBuiltIn = mayBeEmpty(type) && !isWide(type);
  if (mayBeBuiltIn || countOptionals(type.components) <= FEW_OPTIONALS) {
    out.line`if (value?.constructor !== Object) $.checkObject(value, ${mayBeBuiltIn});`;
  } else {
    out.line`if (typeof value !== 'object' || value === null || Array.isArray(value)) throw $.invalid('an object', value);`;
  }
}

/** For an encoder: checks that `value` is an object, and reads each component that may be written, once. */
export function readFields(out: Writer, program: Program, type: SequenceType): Given {
  checkObject(out, type);
  if (isWide(type)) return gatherFields(out, program, type);
  for (const component of type.components) {
    if (!component.noEncode) out.line`const ${variableOf(type, component)} = ${member(VALUE, component.key)};`;
  }
  return inVariables(type);
}

/** For a decoder: where a component goes. A wide type's value is made first, so that what is absent costs no more. */
export function targetOf(owner: SequenceType, component: Component): Code {
  return isWide(owner) ? member(VALUE, component.key) : variableOf(owner, component);
}

function blankValue(program: Program, type: SequenceType): Code {
  const { components } = type;
  const label = program.labelOf(type);
  if (components.length <= LONGEST_LITERAL) {
    const members = components.map(({ key }) => code`${property(key)}: undefined`);
    return code`{ ${join(members, ', ')} }`;
  }
  const maker = program.define('makeShape', components, label, (out, name) => {
    out.line`function ${name}()«: $.Loose» {`;
    out.line`return $.shape(function () {`;
    for (const { key } of components) out.line`${member(code`this`, key)} = undefined;`;
    out.line`});`;
    out.line`}`;
  });
  return code`new ${program.lazy('shape', label, code`${maker}()`)}()`;
}

/** For a decoder: declares the target of each component that it keeps. */
export function declareFields(out: Writer, program: Program, type: SequenceType): void {
  if (isWide(type)) return out.line`const value«: $.Loose» = ${blankValue(program, type)};`;
  const kept = type.components.filter((component) => !component.noDecode);
  const declarations = kept.map((component) => code`${variableOf(type, component)}«: $.Loose»`);
  if (kept.length > 0) out.line`let ${join(declarations, ', ')};`;
}

/** For a decoder: completes `value`. It is made with every property, so that all values of a type have one shape. */
export function buildValue(out: Writer, context: Code, type: SequenceType): void {
  const kept = type.components.filter((component) => !component.noDecode);
  const defaulted = kept.filter((component) => component.default !== undefined);
  if (defaulted.length > 0) {
    out.line`if (${context}.settings.fillDefaults) {`;
    for (const component of defaulted) {
      const target = targetOf(type, component);
      out.line`if (${target} === undefined) ${target} = ${literal(component.default)};`;
    }
    out.line`}`;
  }
  if (isWide(type)) return;
  const members = kept.map((component) => code`${property(component.key)}: ${variableOf(type, component)}`);
  out.line`const value«: $.Loose» = { ${join(members, ', ')} };`;
}

/** The test for a value, of any shape, that equals its component's DEFAULT. */
export function equalsDefault(context: Code, component: Component, value: Code): Code {
  const { type, default: preset } = component;
  if (type.kind === 'integer') {
    const big = BigInt(preset as number | bigint);
    const same = code`${value} === ${literal(big)}`;
    return Number.isSafeInteger(Number(big)) ? code`(${value} === ${big} || ${same})` : same;
  }
  const plain = ['boolean', 'null', 'enumerated', 'oid', 'string'].includes(type.kind) && !('padTo' in type);
  if (plain) return code`${value} === ${literal(preset)}`;
  return code`$.equalValues(${tableOf(context, type)}, ${value}, ${literal(preset)})`;
}

/** Writes a constructed value one level down. `body` sets `at` to the step that an error's path should gain. */
export function nested(out: Writer, context: Code, body: () => void, counted = true): void {
  if (counted) out.line`if (--${context}.room < 0) throw ${context}.tooDeep();`;
  out.line`let at«: string | number» = '';`;
  out.line`try {`;
  body();
  out.line`} catch (error) {`;
  out.line`throw $.within(error, at);`;
  out.line`}`;
  if (counted) out.line`${context}.room++;`;
}
