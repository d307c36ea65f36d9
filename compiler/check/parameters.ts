// Instances of parameterized assignments (X.683).
import type * as ast from '../syntax/ast.js';
import { isType } from '../syntax/settings.js';
import { governorOf, isUpperCase, meaningOfAssignment, settingOf } from './assignments.js';
import { excerptOf, textOf, type Checker } from './checker.js';
import { Fault, Unbound, type Lazy } from './lazy.js';
import type { Declaration, Instance, Meaning, Scope } from './model.js';
import { declarationOf, isInScope } from './modules.js';
import { DEFAULT_MAX_INSTANCES, maxNestingOf } from './options.js';

/** Instances with the same actual parameters are one, which is what ends a recursive definition. */
export function instantiate(
  checker: Checker,
  declaration: Declaration,
  node: ast.Reference,
  caller: Scope,
): Lazy<Meaning> {
  const parameters = declaration.assignment.parameters ?? [];
  const actuals = (node.actuals ?? []).map((actual, index) => {
    const parameter = parameters[index] as ast.Parameter;
    return { actual, parameter, identity: identityOf(checker, actual, parameter, caller) };
  });
  const inPlace = actuals.some(({ identity }) => identity.startsWith('@'));
  const key = `${declaration.id} ${actuals.map(({ identity }) => identity).join(' ')}`;
  const known = checker.instances.get(key);
  if (known !== undefined) return known;

  const depth = (caller.instance?.depth ?? 0) + 1;
  checkGrowth(checker, declaration, caller, node);
  const instance: Instance = { id: checker.nextId(), depth, caller, dummies: new Map(), inPlace };
  const scope: Scope = { module: declaration.module, declaration, instance, frame: undefined };
  for (const { actual, parameter, identity } of actuals) {
    const meaning = checker.lazy(actual.span, () => actualOf(checker, parameter, scope, actual, caller));
    instance.dummies.set(parameter.name.text, { identity, meaning });
  }
  const meaning = evaluate(checker, declaration, scope);
  checker.instances.set(key, meaning);
  return meaning;
}

/** A wrong count of parameters is an error, but for an object of bounds, which published schemas leave out. */
export function withoutActuals(checker: Checker, declaration: Declaration, node: ast.Reference): Lazy<Meaning> {
  const { parameters = [] } = declaration.assignment;
  const { span } = node;
  const details = { name: node.name.text, expected: parameters.length, found: node.actuals?.length ?? 0 };
  const [{ name, governor } = {}] = parameters;
  const isLone = details.expected === 1 && details.found === 0;
  if (!isLone || name === undefined || isUpperCase(name.text) || governor?.kind !== 'reference' || governor.actuals) {
    checker.fail('A2120E', span, details);
  }
  const instance: Instance = { id: checker.nextId(), depth: 1, dummies: new Map(), inPlace: false };
  const scope: Scope = { module: declaration.module, declaration, instance, frame: undefined };
  const isPlain =
    isInScope(governor.name.text, scope) && !declarationOf(checker, governor, scope)?.assignment.parameters;
  const meaning = isPlain ? governorOf(checker, governor, scope) : undefined;
  if (meaning?.kind !== 'class') checker.fail('A2120E', span, details);

  checker.report('A2124W', span, details);
  const key = `${declaration.id} unbound`;
  const known = checker.instances.get(key);
  if (known !== undefined) return known;
  const unbound = new Unbound(() => checker.report('A2120E', span, details));
  const object = { class: meaning.class, span, settings: new Map(), unbound };
  instance.dummies.set(name.text, { identity: key, meaning: checker.lazy(span, () => ({ kind: 'object', object })) });
  const result = evaluate(checker, declaration, scope);
  checker.instances.set(key, result);
  return result;
}

function evaluate(checker: Checker, declaration: Declaration, scope: Scope): Lazy<Meaning> {
  const { assignment } = declaration;
  if (declaration.instances++ === 0) checkParameters(checker, assignment);
  const meaning = checker.lazy(assignment.name.span, () => meaningOfAssignment(checker, assignment, scope));
  meaning.assignment = assignment;
  return meaning;
}

/** Whether two instances of an assignment already lead to this use of it. */
function breeds(declaration: Declaration, caller: Scope): boolean {
  let count = 0;
  for (let scope: Scope | undefined = caller; scope?.instance && count < 2; scope = scope.instance.caller) {
    if (scope.declaration === declaration) count++;
  }
  return count === 2;
}

function checkGrowth(checker: Checker, declaration: Declaration, caller: Scope, node: ast.Reference): void {
  const depth = (caller.instance?.depth ?? 0) + 1;
  const maxNesting = maxNestingOf(checker.options);
  const maxInstances = checker.options.limits?.maxInstances ?? DEFAULT_MAX_INSTANCES;
  // A long chain of different assignments is deep too, but comes to an end.
  const isEndless = depth > maxNesting && declaration.instances >= maxNesting;
  // One that multiplies itself would take seconds, and hundreds of megabytes, to use up the whole allowance.
  const isMultiplying = declaration.instances >= maxInstances / 20 && breeds(declaration, caller);
  if (!isEndless && !isMultiplying && checker.instances.size < maxInstances) return;
  if (checker.hasRunAway) throw new Fault();
  checker.hasRunAway = true;
  const limit = isEndless
    ? `maxNesting (${maxNesting})`
    : `${isMultiplying ? 'its share of ' : ''}maxInstances (${maxInstances})`;
  checker.fail('A2121E', node.span, { name: node.name.text, limit });
}

function checkParameters(checker: Checker, { name, parameters = [] }: ast.Assignment): void {
  const seen = new Set<string>();
  for (const { name: dummy, governor } of parameters) {
    if (seen.has(dummy.text))
      checker.report('A2101E', dummy.span, { name: dummy.text, where: `the parameters of ${name.text}` });
    if (governor === undefined && !isUpperCase(dummy.text)) checker.report('A2122E', dummy.span, { name: dummy.text });
    seen.add(dummy.text);
  }
}

function actualOf(
  checker: Checker,
  parameter: ast.Parameter,
  scope: Scope,
  actual: ast.Setting,
  caller: Scope,
): Meaning {
  const name = parameter.name.text;
  if (parameter.governor !== undefined) {
    return settingOf(checker, name, governorOf(checker, parameter.governor, scope), actual, caller);
  }
  if (!isUpperCase(name)) throw new Fault();
  if (isType(actual)) return governorOf(checker, actual, caller);
  return checker.fail('A2111E', actual.span, {
    text: excerptOf(actual),
    found: 'a value',
    expected: 'a type or a class',
  });
}

/** It is read off the text, because an actual parameter may be the very type that is being defined. */
function identityOf(checker: Checker, actual: ast.Setting, parameter: ast.Parameter, caller: Scope): string {
  const isSet = parameter.governor !== undefined && isUpperCase(parameter.name.text);
  const node = actual.kind === 'block' && isSet ? (soleMember(checker, actual) ?? actual) : actual;
  const isBare = node.kind === 'reference' && node.fields.length === 0 && node.actuals === undefined;
  if (isBare && !('directives' in node && node.directives)) {
    const dummy = node.module === undefined ? caller.instance?.dummies.get(node.name.text) : undefined;
    if (dummy !== undefined) return dummy.identity;
    const isDeclared = node.module !== undefined || isInScope(node.name.text, caller);
    const declaration = isDeclared ? declarationOf(checker, node, caller) : undefined;
    if (declaration !== undefined) return `${declaration.id}`;
  }
  const text = textOf(node);
  const dummies = [...(caller.instance?.dummies ?? [])];
  const words = new Set(dummies.length > 0 ? text.match(/\w+(?:-\w+)*/g) : []);
  const used = dummies.filter(([name]) => words.has(name)).map(([, { identity }]) => identity);
  if (/\{\s*@/.test(text) || used.some((identity) => identity.startsWith('@'))) return `@${checker.nextId()}`;
  const place = 'directives' in node && node.directives ? node.span.start : '';
  const key = `${caller.module.id} ${place} ${used.join(' ')}:${text}`;
  let identity = checker.identities.get(key);
  if (identity === undefined) checker.identities.set(key, (identity = `${checker.nextId()}`));
  return identity;
}

/** The `Set` of `{Set}`. */
function soleMember(checker: Checker, block: ast.Block): ast.TypeNode | undefined {
  const { root, extensible } = checker.setIn(block);
  return root?.kind === 'type' && !extensible ? root.type : undefined;
}

/** Checks the parameterized assignments that have no instance, as far as they do not depend on their parameters. */
export function checkUnusedAssignments(checker: Checker): void {
  for (const module of checker.modules) {
    for (const declaration of module.declared.values()) {
      const { parameters } = declaration.assignment;
      if (parameters === undefined || declaration.instances > 0) continue;
      const instance: Instance = { id: checker.nextId(), depth: 1, dummies: new Map(), inPlace: false };
      const scope: Scope = { module, declaration, instance, frame: undefined };
      for (const { name, governor } of parameters) {
        const meaning = checker.lazy(name.span, () => {
          if (governor !== undefined) governorOf(checker, governor, scope);
          throw new Fault();
        });
        instance.dummies.set(name.text, { identity: `${checker.nextId()}`, meaning });
      }
      evaluate(checker, declaration, scope);
    }
  }
}
