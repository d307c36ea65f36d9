import type { Context } from '../../core/context.js';
import type { WithRows } from '../../interpreter/rows.js';
import type { Slot } from '../../interpreter/slots.js';
import { countOptionals, layoutOf, wireOrder } from '../../schema/layout.js';
import type { Component, SequenceType } from '../../schema/types.js';
import type { Features, Scope } from './scope.js';

/** A component of a SEQUENCE or SET, in one shape for all. */
export interface Member<Host> {
  component: Component;
  key: string;
  /** Its place in `type.components`. */
  index: number;
  optional: boolean;
  /** Only if it has a DEFAULT. */
  isDefault: Features['defaults'] | undefined;
  /** A directive leaves out this direction. */
  dropped: boolean;
  /** A decoder meets it before its keys. */
  waits: boolean;
  slot: Slot<Host>;
  withRows: WithRows | undefined;
}

/** The root, or one addition. */
export interface Part<Host> {
  members: Member<Host>[];
  /** The bits of its presence bitmap, which an addition has only if it is a group. */
  optionals: number;
  group: boolean;
}

export function partsOf<Host extends Context>(
  type: SequenceType,
  { feature }: Scope,
  droppedBy: 'noEncode' | 'noDecode',
  slotOf: (component: Component) => Slot<Host>,
): { root: Part<Host>; additions: Part<Host>[] } {
  const order = wireOrder(type);
  const indexes = new Map(type.components.map((component, index) => [component, index]));
  const objectSets = type.relations && feature('objectSets');
  const memberOf = (component: Component): Member<Host> => ({
    component,
    key: component.key,
    index: indexes.get(component)!,
    optional: component.optional === true,
    isDefault: component.default === undefined ? undefined : feature('defaults'),
    dropped: component[droppedBy] === true,
    waits: objectSets?.waitsForKey(type, component, order) ?? false,
    slot: slotOf(component),
    withRows: objectSets?.rowScope(type, component),
  });
  const partOf = (components: Component[], group: boolean): Part<Host> => ({
    members: components.map(memberOf),
    optionals: countOptionals(components),
    group,
  });
  const { root, additions } = layoutOf(type);
  return { root: partOf(root, false), additions: additions.map(({ components, group }) => partOf(components, group)) };
}
