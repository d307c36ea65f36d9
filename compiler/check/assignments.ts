// The meaning of an assignment (X.680 16, X.681 9, 11 and 12).
import type { Definition, Type } from '../../runtime/schema/types.js';
import type * as ast from '../syntax/ast.js';
import { isValue } from '../syntax/settings.js';
import { excerptOf, type Checker } from './checker.js';
import { classOf } from './classes.js';
import { xmlValueMeaning } from './coded-values.js';
import { constrain } from './constraints.js';
import { Fault } from './lazy.js';
import type { Meaning, Scope } from './model.js';
import { objectSetOf } from './object-sets.js';
import { objectOf } from './objects.js';
import { failKind, meaningOf } from './references.js';
import { typeOf, withDirectives } from './types.js';
import { valueOf } from './values.js';

export function meaningOfAssignment(checker: Checker, assignment: ast.Assignment, scope: Scope): Meaning {
  switch (assignment.kind) {
    case 'type':
      return named(checker, governorOf(checker, assignment.type, scope), assignment.type, assignment, scope);
    case 'class':
      return { kind: 'class', class: classOf(checker, assignment, scope) };
    case 'value':
      return assignedValue(checker, assignment, scope);
    case 'set': {
      const governor = governorOf(checker, assignment.governor, scope);
      const meaning = settingOf(checker, assignment.name.text, governor, assignment.set, scope, assignment.governor);
      if (meaning.kind !== 'objectSet') return named(checker, meaning, assignment.governor, assignment, scope);
      return { kind: 'objectSet', set: { ...meaning.set, name: assignment.name.text } };
    }
    case 'xmlValue':
      return xmlValueMeaning(checker, assignment, scope);
    case 'macro':
      return macroMeaning(checker, assignment, scope);
  }
}

/** A type or a class. */
export function governorOf(checker: Checker, node: ast.TypeNode, scope: Scope): Meaning {
  if (node.kind !== 'reference' || node.fields.length > 0) return { kind: 'type', type: typeOf(checker, node, scope) };
  const meaning = meaningOf(checker, node, scope);
  if (meaning.kind === 'type') return { kind: 'type', type: withDirectives(checker, meaning.type, node, scope) };
  if (meaning.kind === 'class' || meaning.kind === 'macro') return meaning;
  return failKind(checker, node, meaning, 'a type or a class');
}

export function isUpperCase(name: string): boolean {
  return /^&?[A-Z]/.test(name);
}

/** What stands for a governed name: a value or an object, or for a name in upper case a set of them. */
export function settingOf(
  checker: Checker,
  name: string,
  governor: Meaning,
  node: ast.Setting,
  scope: Scope,
  governorNode?: ast.TypeNode,
): Meaning {
  if (governor.kind !== 'type' && governor.kind !== 'class') return { kind: 'macro' };
  if (isUpperCase(name)) {
    const sets = node.kind === 'block' ? checker.setIn(node) : unbracedSet(checker, node);
    if (governor.kind === 'class') return { kind: 'objectSet', set: objectSetOf(checker, sets, governor.class, scope) };
    const type = checker.derive(governor.type, governorNode ?? checker.factsOf(governor.type).node, scope);
    constrain(checker, type, sets, scope);
    return { kind: 'type', type };
  }
  if (!isValue(node))
    checker.fail('A2111E', node.span, { text: excerptOf(node), found: 'a type', expected: 'a value' });
  if (governor.kind === 'class') return { kind: 'object', object: objectOf(checker, node, governor.class, scope) };
  const { type } = governor;
  const value = valueOf(checker, node, type, scope);
  checker.pendingValues.push({ type, value, span: node.span, name });
  return { kind: 'value', type, value };
}

function unbracedSet(checker: Checker, node: ast.Setting): ast.ElementSets {
  const { span } = node;
  const text = excerptOf(node);
  if (node.kind !== 'reference' && isValue(node)) {
    checker.fail('A2111E', span, { text, found: 'a value', expected: 'a set in braces' });
  }
  checker.report('A2123E', span, { text });
  const isSet = node.kind !== 'reference' || isUpperCase((node.fields.at(-1) ?? node.name).text);
  const root: ast.Elements = isSet
    ? { kind: 'type', type: node as ast.TypeNode, includes: false, span }
    : { kind: 'value', value: node, span };
  return { kind: 'elementSets', root, extensible: false, span };
}

function assignedValue(checker: Checker, { name, governor, value }: ast.ValueAssignment, scope: Scope): Meaning {
  try {
    return settingOf(checker, name.text, governorOf(checker, governor, scope), value, scope);
  } catch (error) {
    const cause = error instanceof Fault ? error.code : undefined;
    if (cause === 'A0003E') checker.fail('A0004E', name.span, { name: name.text });
    if (cause === 'A0004E') checker.fail('A0005E', name.span, { name: name.text });
    throw error;
  }
}

function macroMeaning(checker: Checker, assignment: ast.MacroAssignment, scope: Scope): Meaning {
  const { type, value } = assignment;
  if (type !== undefined) return named(checker, governorOf(checker, type, scope), type, assignment, scope);
  if (value?.kind !== 'block' && value?.kind !== 'number') return { kind: 'macro' };
  const governor = value.kind === 'block' ? checker.oid : checker.integer;
  return { kind: 'value', type: governor, value: valueOf(checker, value, governor, scope) };
}

/** The identifier is settled once all names are known. */
export function definitionOf({ name, doc }: ast.Assignment, module: string): Definition {
  return { module, name: name.text, identifier: name.text, ...(doc ? { doc } : {}) };
}

function named(
  checker: Checker,
  meaning: Meaning,
  node: ast.TypeNode,
  assignment: ast.Assignment,
  scope: Scope,
): Meaning {
  if (meaning.kind !== 'type') return meaning;
  const type: Type = checker.isNew(meaning.type, node, scope)
    ? meaning.type
    : checker.derive(meaning.type, node, scope);
  if (scope.instance === undefined) type.definition = definitionOf(assignment, scope.module.name);
  else type.instanceOf = assignment.name.text;
  checker.factsOf(type).shared = scope.instance?.inPlace !== true;
  return { kind: 'type', type };
}
