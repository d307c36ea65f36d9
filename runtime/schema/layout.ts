import type { ChoiceType, Component, SequenceType, Tag, Type } from './types.js';

/** One extension addition: a component, or a `[[ ]]` group of them. */
export interface Addition {
  components: Component[];
  group: boolean;
}

/** The order in which PER and OER take components, and PER numbers alternatives. */
export interface Layout {
  /** Both roots: in textual order for a SEQUENCE, in canonical tag order for a SET or CHOICE. */
  root: Component[];
  additions: Addition[];
}

/** X.680 8.6: by class, then by number. */
export function compareTags(a: Tag, b: Tag): number {
  return a.class - b.class || a.number - b.number;
}

/** The type that is on the wire, whatever a directive does to its value. */
export function undeferred(type: Type): Type {
  return type.kind === 'deferred' ? type.inner.type : type;
}

/** The tags that an encoding can start with; undefined if it can be any, as for an untagged open type. */
export function leadingTags(type: Type, seen = new Set<Component[]>()): Tag[] | undefined {
  const [first] = type.tags;
  if (first !== undefined) return [first];
  const bare = undeferred(type);
  if (bare.kind !== 'choice') return undefined;
  if (seen.has(bare.components)) return [];
  seen.add(bare.components);
  const tags: Tag[] = [];
  for (const component of bare.components) {
    const inner = leadingTags(component.type, seen);
    if (inner === undefined) return undefined;
    tags.push(...inner);
  }
  return tags;
}

const LAST_TAG: Tag = { class: 3, number: Infinity };

/** X.691 21.1 and 23.3, X.690 9.3: an untagged CHOICE sorts by the smallest tag of its root. */
export function sortingTag(type: Type, seen = new Set<Component[]>()): Tag {
  const [first] = type.tags;
  if (first !== undefined) return first;
  const bare = undeferred(type);
  if (bare.kind !== 'choice' || seen.has(bare.components)) return LAST_TAG;
  seen.add(bare.components);
  return bare.components
    .filter((component) => component.addition === undefined)
    .map((component) => sortingTag(component.type, seen))
    .reduce((least, tag) => (compareTags(tag, least) < 0 ? tag : least), LAST_TAG);
}

function inTagOrder(components: readonly Component[]): Component[] {
  return components
    .map((component) => ({ component, tag: sortingTag(component.type) }))
    .sort((a, b) => compareTags(a.tag, b.tag) || 0)
    .map(({ component }) => component);
}

const layouts = /* @__PURE__ */ new WeakMap<Component[], Layout>();

export function layoutOf(type: SequenceType | ChoiceType): Layout {
  let layout = layouts.get(type.components);
  if (layout !== undefined) return layout;
  const root = type.components.filter((component) => component.addition === undefined);
  const additions: Addition[] = [];
  for (const component of type.components) {
    if (component.addition === undefined) continue;
    const group = type.kind === 'sequence' && component.grouped === true;
    (additions[component.addition] ??= { components: [], group }).components.push(component);
  }
  layout = { root: type.kind === 'choice' || type.set ? inTagOrder(root) : root, additions };
  layouts.set(type.components, layout);
  return layout;
}

/** The root of `layoutOf`, then its additions. */
export function wireOrder(type: SequenceType | ChoiceType): Component[] {
  const { root, additions } = layoutOf(type);
  return [...root, ...additions.flatMap(({ components }) => components)];
}

/** Whether `{}` is a value of the type, so that no missing component gives away an object of the wrong kind. */
export function mayBeEmpty({ components }: SequenceType): boolean {
  return components.every(
    (each) => each.optional || each.noEncode || each.default !== undefined || each.addition !== undefined,
  );
}

/** The `kind` of each alternative that a value may have. */
export function kindsOf({ components }: ChoiceType): string[] {
  return components.filter(({ removed }) => !removed).map(({ key }) => key);
}

export function countOptionals(components: readonly Component[]): number {
  return components.filter(({ optional }) => optional).length;
}
