// Constrained types, and the general constraints of X.682.
import type { OpenType, Type } from '../../runtime/schema/types.js';
import type * as ast from '../syntax/ast.js';
import { instanceOfType } from './builtins.js';
import { excerptOf, textOf, type Checker } from './checker.js';
import { constrain, failInapplicable } from './constraints.js';
import type { ObjectClass, Scope } from './model.js';
import { declarationOf, scopeOf } from './modules.js';
import { objectSetOf } from './object-sets.js';
import { fieldsAlong, headOf } from './references.js';
import { typeOf } from './types.js';
import { checkException, valueOf } from './values.js';

interface FieldType {
  class: ObjectClass;
  names: ast.Name[];
}

export function constrainedType(checker: Checker, node: ast.ConstrainedType, scope: Scope): Type {
  const { spec, exception } = node.constraint;
  checkException(checker, exception, scope);
  const braces = spec.kind === 'relation' ? spec.set : spec.kind === 'elementSets' ? soleBlock(spec) : undefined;
  if (node.type.kind === 'instanceOf' && braces !== undefined)
    return instanceOfType(checker, node.type, node, braces, scope);

  const parent = typeOf(checker, node.type, scope);
  if (spec.kind === 'contents') return containingType(checker, parent, node, spec, scope);
  const objects = braces ?? (spec.kind === 'elementSets' ? unbracedObjectSet(checker, spec, scope) : undefined);
  const mustBeTable =
    spec.kind === 'relation' ||
    parent.kind === 'open' ||
    (objects && /^\{?\s*[A-Z][\w-]*\s*\}?$/.test(textOf(objects)));
  const field = objects && fieldTypeOf(checker, node.type, scope, mustBeTable === true);
  const type = checker.refine(parent, node.type, node, scope);
  if (objects !== undefined && field !== undefined) {
    if (objects.kind !== 'block') checker.report('A2123E', objects.span, { text: excerptOf(objects) });
    constrainByTable(checker, type, field, objects, spec.kind === 'relation' ? spec.paths : [], scope);
    if (exception !== undefined) checker.factsOf(type).table!.excepted = true;
  } else if (spec.kind === 'relation') {
    checker.fail('A2410E', spec.span, { text: excerptOf(node.type) });
  } else if (spec.kind === 'elementSets') {
    constrain(checker, type, spec, scope);
  }
  return type;
}

/** Braces that begin with a number, a string, or a name and a value hold a value, whatever the type is. */
const STARTS_A_VALUE = /^\{\s*(?:[\d"']|[a-z][\w-]*(?:\s*\(|\s+(?!UNION|INTERSECTION|EXCEPT)[\w"']))/;

/** The braces of what may be a simple table constraint. */
export function soleBlock({ root }: ast.ElementSets): ast.Block | undefined {
  return root?.kind === 'value' && root.value.kind === 'block' && !STARTS_A_VALUE.test(textOf(root.value))
    ? root.value
    : undefined;
}

function unbracedObjectSet(checker: Checker, sets: ast.ElementSets, scope: Scope): ast.ElementSets | undefined {
  const node = sets.root?.kind === 'type' ? sets.root.type : undefined;
  if (node?.kind !== 'reference' || node.fields.length > 0 || node.actuals !== undefined) return undefined;
  if (scope.instance?.dummies.has(node.name.text) || declarationOf(checker, node, scope)?.assignment.kind !== 'set')
    return undefined;
  return headOf(checker, node, scope).kind === 'objectSet' ? sets : undefined;
}

/** The `CLASS.&field` that a type is. With `throughNames` it may be so by way of plain type assignments. */
function fieldTypeOf(checker: Checker, node: ast.TypeNode, scope: Scope, throughNames: boolean): FieldType | undefined {
  for (;;) {
    while (node.kind === 'constrained' || node.kind === 'prefixed' || node.kind === 'tagged') node = node.type;
    if (node.kind !== 'reference') return undefined;
    if (node.fields.length > 0) {
      const head = headOf(checker, node, scope);
      return head.kind === 'class' ? { class: head.class, names: node.fields } : undefined;
    }
    if (!throughNames || node.actuals !== undefined || scope.instance?.dummies.has(node.name.text)) return undefined;
    const declaration = declarationOf(checker, node, scope);
    if (declaration?.assignment.kind !== 'type') return undefined;
    node = declaration.assignment.type;
    scope = scopeOf(declaration.module, declaration);
  }
}

/** X.682 10. What the table means for the type is worked out once all types are complete. */
function constrainByTable(
  checker: Checker,
  type: Type,
  field: FieldType,
  node: ast.Block | ast.ElementSets,
  paths: ast.AtPath[],
  scope: Scope,
): void {
  const typeField = fieldsAlong(checker, field.class, field.names).at(-1)?.node.typeField;
  const names = typeField === undefined ? field.names : [...field.names.slice(0, -1), ...typeField];
  const set = checker.lazy(node.span, () =>
    objectSetOf(checker, node.kind === 'block' ? checker.setIn(node) : node, field.class, scope),
  );
  const facts = checker.factsOf(type);
  facts.table = { span: node.span, scope, class: field.class, set, column: names.map(({ text }) => text), paths };
  facts.shared = false;
  if (paths.length > 0) checker.relatedTables.push(facts.table);
}

/** X.682 11. */
function containingType(
  checker: Checker,
  parent: Type,
  node: ast.ConstrainedType,
  spec: ast.ContentsConstraint,
  scope: Scope,
): Type {
  const carrier = checker.factsOf(parent).contents?.carrier ?? parent;
  if (carrier.kind !== 'bitString' && carrier.kind !== 'octetString') failInapplicable(checker, spec, carrier);
  const type = Object.assign(checker.derive(parent, node, scope), {
    kind: 'containing',
    carrier,
    contents: checker.faulty,
  });
  Reflect.deleteProperty(type, 'namedBits');
  const open = checker.lazy(spec.span, (): OpenType => {
    const held = spec.type && typeOf(checker, spec.type, scope);
    if (held?.kind === 'open' && held.tags.length === 0) return held;
    const contents = checker.create({ kind: 'open', tags: [], alternatives: [] }, node, scope);
    if (held !== undefined)
      checker.factsOf(contents).held = checker.lazy(spec.span, () => ({ types: [held], extensible: false }));
    return contents;
  });
  const rule = spec.encodedBy;
  const encodedBy = rule && checker.lazy(rule.span, () => valueOf(checker, rule, checker.oid, scope) as string);
  Object.assign(checker.factsOf(type), { shared: false, contents: { carrier, open, encodedBy } });
  return type;
}
