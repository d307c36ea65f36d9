// SEQUENCE, SET and CHOICE (X.680 25, 27 and 29).
import { nameOf } from '../../runtime/schema/names.js';
import { CONTEXT, type ChoiceType, type Component, type SequenceType, type Type } from '../../runtime/schema/types.js';
import { nearestName } from '../diagnostics/nearest.js';
import type * as ast from '../syntax/ast.js';
import { excerptOf, type Checker } from './checker.js';
import { givenKey, renamingOf } from './directives/naming.js';
import { lastOf, type Use } from './directives/uses.js';
import { Fault, mapAll } from './lazy.js';
import type { Member, Members, Scope } from './model.js';
import { isDummyReference, isTagged, retag } from './tags.js';
import { typeOf } from './types.js';
import { checkException, valueOf } from './values.js';

/** A component in its place, with COMPONENTS OF expanded. */
interface Slot {
  node: ast.ComponentNode;
  original?: Member['original'];
  addition: number | undefined;
  grouped: boolean;
  uses: readonly Use[];
  /** It takes no tag, no bit and no place among the additions. */
  isUserField: boolean;
}

export function structuredType(
  checker: Checker,
  node: ast.StructuredType,
  scope: Scope,
  implied: boolean,
): SequenceType | ChoiceType {
  const type =
    node.kind === 'choice'
      ? checker.create({ kind: 'choice', tags: [], components: [] }, node, scope)
      : checker.create(
          { kind: 'sequence', tags: checker.tags(node.kind === 'set' ? 17 : 16), components: [] },
          node,
          scope,
        );
  if (type.kind === 'sequence' && node.kind === 'set') type.set = true;
  const inside: Scope = { ...scope, frame: { type, outer: scope.frame } };
  checker.factsOf(type).members = checker.lazy(node.span, () => {
    const { slots, extensionAt } = expand(checker, node, inside);
    const { list, userFields, byName } = membersFrom(checker, slots, node, inside);
    for (const { component } of list) type.components.push(component);
    return { list, userFields, byName, extensionAt: extensionAt ?? (implied ? list.length : undefined) };
  });
  return type;
}

export function membersOf(checker: Checker, type: Type): Members {
  const { members } = checker.factsOf(type);
  if (members === undefined) throw new Fault();
  return members.get();
}

export function memberOf(checker: Checker, type: Type, { text: name, span }: ast.Name): Member {
  const { byName } = membersOf(checker, type);
  return (
    byName.get(name) ??
    checker.fail('A2201E', span, { name, type: nameOf(type), nearest: nearestName(name, byName.keys()) })
  );
}

function expand(
  checker: Checker,
  node: ast.StructuredType,
  scope: Scope,
): { slots: Slot[]; extensionAt: number | undefined } {
  const slots: Slot[] = [];
  let markers = 0;
  let additions = 0;
  let version = 1;
  let encoded = 0;
  let extensionAt: number | undefined;
  mapAll(node.members, (member) => {
    if (member.kind === 'marker') {
      markers++;
      checkException(checker, member.exception, scope);
    } else {
      const grouped = member.kind === 'group';
      const sharesItsPlace = grouped && node.kind !== 'choice';
      const start = encoded;
      for (const item of grouped ? member.members : [member]) {
        for (const found of item.kind === 'component' ? [{ node: item }] : included(checker, item, node, scope)) {
          const uses = usesOf(checker, found, node, slots.length + 1);
          const isUserField = node.kind !== 'choice' && lastOf(uses, 'USERFIELD') !== undefined;
          const addition = markers !== 1 || isUserField ? undefined : sharesItsPlace ? additions : additions++;
          const { node: component, original } = found as Pick<Slot, 'node' | 'original'>;
          slots.push({ node: component, original, addition, grouped: grouped && !isUserField, uses, isUserField });
          if (!isUserField) encoded++;
        }
      }
      if (sharesItsPlace && encoded > start) additions++;
      if (grouped && member.version !== undefined) {
        if (member.version <= version) checker.report('A2208W', member.span, { version: member.version });
        version = member.version;
      }
    }
    if (markers === 1) extensionAt = encoded;
  });
  checker.uses.checkMembers(node, () => slots.map((slot) => slot.node.name?.text ?? ''));
  if (node.kind === 'choice' && !slots.some(({ addition }) => addition === undefined))
    checker.report('A2207E', node.span);
  return { slots, extensionAt };
}

function usesOf(
  checker: Checker,
  { node, original }: Pick<Slot, 'node' | 'original'>,
  owner: ast.StructuredType,
  position: number,
): readonly Use[] {
  const written = original?.member.uses ?? checker.uses.at(node.type);
  const aimed = checker.uses.atMember(owner, node.name?.text, position);
  return aimed.length === 0 ? written : [...written, ...aimed];
}

/** X.680 25.5: only the root is included. */
function included(
  checker: Checker,
  { type: node }: ast.ComponentsOf,
  into: ast.StructuredType,
  scope: Scope,
): Pick<Slot, 'node' | 'original'>[] {
  const type = typeOf(checker, node, scope);
  const details = { text: excerptOf(node), use: 'COMPONENTS OF', expected: into.kind === 'set' ? 'SET' : 'SEQUENCE' };
  if (type.kind !== 'sequence' || into.kind === 'choice') checker.fail('A2202E', node.span, details);
  if ((type.set === true) !== (into.kind === 'set')) checker.report('A2203E', node.span, details);
  const owner = checker.factsOf(type).root;
  return [...membersOf(checker, type).byName.values()]
    .filter(({ component }) => component.addition === undefined)
    .map((member) => ({ node: member.node, original: member.original ?? { member, owner } }));
}

function membersFrom(
  checker: Checker,
  slots: Slot[],
  node: ast.StructuredType,
  scope: Scope,
): Omit<Members, 'extensionAt'> {
  // X.680 25.3 and 25.7: decided before COMPONENTS OF is expanded, and applied after it, to both roots first.
  const encoded = slots.filter(({ isUserField }) => !isUserField);
  const isAutomatic =
    scope.module.node.tagDefault === 'automatic' && !encoded.some((slot) => !slot.original && isTagged(slot.node.type));
  let nextInRoot = 0;
  let nextAddition = encoded.filter(({ addition }) => addition === undefined).length;
  const list: Member[] = [];
  const userFields: Member[] = [];
  const byName = new Map<string, Member>();
  const keys = new Set<string>();
  // Only a name that a directive gives has to keep clear of these.
  const takenKeys = new Set<string>();
  const renames = slots.some(({ uses }) => renamingOf(uses));
  for (const { node, uses } of renames ? slots : []) {
    if (node.name !== undefined && !renamingOf(uses)) takenKeys.add(node.name.text.replaceAll('-', '_'));
  }
  for (const slot of slots) {
    let name = slot.node.name?.text ?? slot.original?.member.name ?? impliedName(checker, slot.node);
    if (byName.has(name) && slot.node.name === undefined) name = `${name}-${list.length + 1}`;
    if (byName.has(name)) {
      const span = slot.original ? node.span : (slot.node.name ?? slot.node).span;
      checker.report('A2101E', span, { name, where: `this ${node.kind.toUpperCase()}` });
      continue;
    }
    let key = (renames ? givenKey(checker, slot.uses, takenKeys) : undefined) ?? name.replaceAll('-', '_');
    while (keys.has(key)) key += '_';
    keys.add(key);
    if (renames) takenKeys.add(key);
    const tag =
      !isAutomatic || slot.isUserField ? undefined : slot.addition === undefined ? nextInRoot++ : nextAddition++;
    const member = newMember(checker, slot, name, key, tag, scope);
    (slot.isUserField ? userFields : list).push(member);
    byName.set(name, member);
  }
  return { list, userFields, byName };
}

/** The 1988 notation lets a component go without a name. It takes that of its type. */
function impliedName(checker: Checker, component: ast.ComponentNode): string {
  let node = component.type;
  while (node.kind === 'tagged' || node.kind === 'prefixed' || node.kind === 'constrained') node = node.type;
  if (node.kind === 'selection') return node.alternative.text;
  const words = node.kind === 'reference' ? node.name.text : node.kind === 'simple' ? node.name : node.kind;
  const name =
    node.kind === 'simple' && words === words.toUpperCase()
      ? words.toLowerCase().replace(' ', '-')
      : words.charAt(0).toLowerCase() + words.slice(1);
  checker.report('A2200W', component.span, { name });
  return name;
}

/** A tagged CHOICE or open type, which some compilers take for an untagged one (X.680 31.2.7 c). */
function hidesChoice({ kind, tags }: Type): boolean {
  return (kind === 'choice' || kind === 'open') && tags.length > 0;
}

function newMember(
  checker: Checker,
  slot: Slot,
  name: string,
  key: string,
  tag: number | undefined,
  inside: Scope,
): Member {
  const { node, original, uses } = slot;
  const scope = original?.member.scope ?? inside;
  const component: Component = { name, key, type: checker.faulty };
  if (node.optional || node.default !== undefined || slot.isUserField) component.optional = true;
  if (slot.addition !== undefined) component.addition = slot.addition;
  if (slot.grouped) component.grouped = true;
  if (node.doc) component.doc = node.doc;

  const type = checker.lazy(node.span, () => {
    const plain = original?.member.type.get() ?? typeOf(checker, node.type, scope);
    if (tag === undefined && uses.length === 0) return (component.type = plain);
    const own = original ? checker.derive(plain, node.type, scope) : checker.refine(plain, node.type, node.type, scope);
    if (tag === undefined) return (component.type = own);
    // An included component may have been tagged already where it was written.
    const isExplicit = isDummyReference(node.type, scope) && original?.member.isAutomatic !== true;
    const isForced = !isExplicit && !original && checker.allows('BadExplicitAutomaticTagging') && hidesChoice(own);
    if (isForced) checker.report('A1335W', node.span, { name });
    return (component.type = retag(own, checker.tags(tag, CONTEXT), isExplicit || isForced));
  });
  const written = node.default;
  if (written !== undefined) {
    checker.lazy(written.span, () => {
      const value = valueOf(checker, written, type.get(), scope);
      checker.pendingValues.push({ type: type.get(), value, span: written.span, name, defaultOf: component });
    });
  }
  return { name, key, node, scope, type, component, uses, isAutomatic: tag !== undefined, original };
}
