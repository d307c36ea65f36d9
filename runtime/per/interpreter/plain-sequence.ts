// Most SEQUENCEs have no additions, defaults, keys or directives. Their components can go straight into the value.
import { within } from '../../core/error.js';
import { shapeOf } from '../../interpreter/fields.js';
import type { Slot } from '../../interpreter/slots.js';
import { needsAudit } from '../../relations/audit.js';
import type { SequenceType } from '../../schema/types.js';
import { readOnlyUnknown } from '../extensions.js';
import { boundsOf, isCheckedByBounds, isSmall } from '../integers.js';
import type { PerReader } from '../reader.js';
import type { Member, Part } from './members.js';
import type { Decoding, Read } from './scope.js';

interface Field {
  key: string;
  optional: boolean;
  /** Absent for a small INTEGER, whose call would cost more than reading it from `min` and `max` does. */
  slot: Slot<PerReader> | undefined;
  min: number;
  max: number;
}

function isPlain({ key, dropped, waits, isDefault, withRows }: Member<PerReader>): boolean {
  return !dropped && !waits && isDefault === undefined && withRows === undefined && key !== '__proto__';
}

function fieldOf({ key, optional, slot, component: { type } }: Member<PerReader>, aligned: boolean): Field {
  const bounds = type.kind === 'integer' && isCheckedByBounds(type) && !needsAudit(type) ? boundsOf(type) : undefined;
  if (bounds === undefined || !isSmall(bounds, aligned)) return { key, optional, slot, min: 0, max: 0 };
  return { key, optional, slot: undefined, min: Number(bounds.min) | 0, max: Number(bounds.max) | 0 };
}

/** For a type without additions. Undefined unless it is plain. */
export function plainDecoder(
  type: SequenceType,
  { members, optionals }: Part<PerReader>,
  scope: Decoding,
): Read | undefined {
  if (scope.traced || !members.every((member, at) => isPlain(member) && member.index === at)) return undefined;
  const fields = members.map((member) => fieldOf(member, scope.aligned));
  const Shape = shapeOf(fields.map(({ key }) => key));
  const extensible = type.extensionAt !== undefined;
  const flags = +extensible + optionals;
  return (reader) => {
    if (--reader.room < 0) throw reader.tooDeep();
    let map = reader.skip(flags);
    const extended = extensible && reader.bitAt(map++);
    const value = new Shape();
    let at = 0;
    try {
      for (; at < fields.length; at++) {
        const { key, optional, slot, min, max } = fields[at]!;
        if (optional && !reader.bitAt(map++)) value[key] = undefined;
        else value[key] = slot === undefined ? reader.whole(min, max) : slot.run(reader);
      }
    } catch (error) {
      throw within(error, fields[at]!.key);
    }
    if (extended) {
      const unknown = readOnlyUnknown(reader);
      if (unknown !== undefined) value.$unknown = unknown;
    }
    reader.room++;
    return value;
  };
}
