// INTEGER, ENUMERATED and BIT STRING, with the numbers that they name (X.680 19, 20 and 22).
import type { EnumeratedItem, EnumeratedType, NamedNumber, Type } from '../../runtime/schema/types.js';
import type * as ast from '../syntax/ast.js';
import type { Checker } from './checker.js';
import { mapAll } from './lazy.js';
import type { Scope } from './model.js';
import { checkException, integerOf, naturalOf } from './values.js';

/** A value that names a bit takes memory up to that bit. */
const LAST_NAMED_BIT = 2 ** 24;

export function integerType(checker: Checker, node: ast.IntegerType, scope: Scope): Type {
  const type = checker.create({ kind: 'integer', tags: checker.tags(2), representation: 'mixed' }, node, scope);
  if (node.namedNumbers.length === 0) return type;
  type.namedNumbers = nameNumbers(checker, type, node.namedNumbers, (value) => integerOf(checker, value, scope));
  return type;
}

export function bitStringType(checker: Checker, node: ast.BitStringType, scope: Scope): Type {
  const type = checker.create({ kind: 'bitString', tags: checker.tags(3) }, node, scope);
  if (node.namedBits.length === 0) return type;
  type.namedBits = nameNumbers(checker, type, node.namedBits, (value) =>
    BigInt(naturalOf(checker, value, scope, 'a named bit', LAST_NAMED_BIT)),
  );
  return type;
}

/** The array is filled later, and derived types share it meanwhile. */
function nameNumbers(
  checker: Checker,
  type: Type,
  nodes: ast.NamedNumber[],
  numberOf: (value: ast.ValueNode) => bigint,
): NamedNumber[] {
  const named: NamedNumber[] = [];
  declareNames(checker, type, nodes, () => {
    const values = mapAll(nodes, ({ value }) => (value === undefined ? 0n : numberOf(value)));
    for (const [index, { name }] of nodes.entries()) named.push({ name: name.text, value: values[index] ?? 0n });
    return values;
  });
  return named;
}

function declareNames(checker: Checker, type: Type, nodes: ast.NamedNumber[], work: () => bigint[]): void {
  const facts = checker.factsOf(type);
  const numbers = checker.lazy(facts.node.span, () => {
    const values = work();
    const byName = new Map<string, bigint>();
    const byValue = new Map<bigint, string>();
    nodes.forEach(({ name: { text: name, span } }, index) => {
      const value = values[index] ?? 0n;
      const other = byValue.get(value);
      if (byName.has(name)) checker.report('A2101E', span, { name, where: 'this list' });
      else if (other !== undefined)
        checker.report(type.kind === 'enumerated' ? 'A2204E' : 'A2205E', span, { name, other, value });
      byName.set(name, value);
      byValue.set(value, name);
    });
    return byName;
  });
  facts.names = { nodes, written: undefined, numbers };
}

export function enumeratedType(checker: Checker, node: ast.EnumeratedType, scope: Scope): Type {
  const type = checker.create({ kind: 'enumerated', tags: checker.tags(10), items: [] }, node, scope);
  if (node.marker !== undefined || scope.module.node.extensibilityImplied) type.additions = [];
  checkException(checker, node.marker?.exception, scope);
  const nodes = node.additions.length === 0 ? node.root : node.root.concat(node.additions);
  declareNames(checker, type, nodes, () => numberItems(checker, type, node, nodes, scope));
  return type;
}

/** X.680 20.3 to 20.6. */
function numberItems(
  checker: Checker,
  type: EnumeratedType,
  node: ast.EnumeratedType,
  nodes: ast.NamedNumber[],
  scope: Scope,
): bigint[] {
  const given = mapAll(nodes, ({ value }) => {
    if (value === undefined) return undefined;
    const number = Number(integerOf(checker, value, scope));
    if (Number.isSafeInteger(number)) return number;
    return checker.fail('C0267E', value.span, { what: 'an enumeration item', most: Number.MAX_SAFE_INTEGER });
  });
  const inRoot = new Set(given.slice(0, node.root.length));
  let next = 0;
  const values = nodes.map(({ name, doc }, index) => {
    const isAddition = index >= node.root.length;
    if (index === node.root.length) next = 0;
    while (given[index] === undefined && inRoot.has(next)) next++;
    const item: EnumeratedItem = { name: name.text, value: given[index] ?? next };
    if (doc) item.doc = doc;
    if (isAddition) {
      const previous = type.additions?.at(-1);
      if (previous !== undefined && item.value < previous.value)
        checker.report('A2206W', name.span, { name: name.text });
      next = previous === undefined ? item.value + 1 : Math.max(next, item.value + 1);
      type.additions?.push(item);
    } else {
      inRoot.add(item.value);
      type.items.push(item);
    }
    return BigInt(item.value);
  });
  type.items.sort((a, b) => a.value - b.value);
  return values;
}
