// X.691 19 and 21.
import { within } from '../../core/error.js';
import type { Unknown, Value } from '../../core/values.js';
import { valueBuilder } from '../../interpreter/fields.js';
import type { SequenceType } from '../../schema/types.js';
import type { Mark } from '../bit-reader.js';
import { readBitmap, readUnknownAdditions } from '../extensions.js';
import type { PerReader } from '../reader.js';
import { emptyGroup, presentDefault } from '../refusals.js';
import { partsOf, type Member, type Part } from './members.js';
import { plainDecoder } from './plain-sequence.js';
import type { Decoding, Read } from './scope.js';
import { scout } from './scout.js';

/** The components that wait for a key, and where each starts. */
type Waiting = [Member<PerReader>, Mark][] | undefined;

function decodeMember(reader: PerReader, member: Member<PerReader>, values: Value[]): void {
  const { slot, withRows } = member;
  const value = (values[member.index] = withRows === undefined ? slot.run(reader) : withRows(reader, values, slot));
  if (member.isDefault !== undefined && reader.canonical && member.isDefault(member.component, value))
    throw presentDefault(reader);
}

function readMember(reader: PerReader, member: Member<PerReader>, values: Value[], waiting: Waiting): void {
  if (!member.dropped && !member.waits) return decodeMember(reader, member, values);
  if (!member.dropped) waiting!.push([member, reader.mark()]);
  values[member.index] = scout(reader, member.slot);
}

/** The presence bitmap and components of the root or of a group. Returns whether any was present. */
function readPart(
  reader: PerReader,
  { members, optionals }: Part<PerReader>,
  values: Value[],
  waiting: Waiting,
): boolean {
  let map = reader.skip(optionals);
  let any = false;
  let at = 0;
  try {
    for (; at < members.length; at++) {
      const member = members[at]!;
      if (member.optional && !reader.bitAt(map++)) continue;
      readMember(reader, member, values, waiting);
      any = true;
    }
  } catch (error) {
    throw within(error, members[at]!.key);
  }
  return any;
}

function readAddition(reader: PerReader, addition: Part<PerReader>, values: Value[], waiting: Waiting): void {
  if (addition.group) {
    const outer = reader.enter();
    if (!readPart(reader, addition, values, waiting)) emptyGroup(reader);
    return reader.leave(outer);
  }
  const member = addition.members[0]!;
  try {
    const outer = reader.enter();
    readMember(reader, member, values, waiting);
    reader.leave(outer);
  } catch (error) {
    throw within(error, member.key);
  }
}

function readAgain(reader: PerReader, values: Value[], waiting: NonNullable<Waiting>): void {
  const after = reader.mark();
  for (const [member, mark] of waiting) {
    reader.restore(mark);
    try {
      decodeMember(reader, member, values);
    } catch (error) {
      throw within(error, member.key);
    }
  }
  reader.restore(after);
}

export function sequenceDecoder(type: SequenceType, scope: Decoding): Read {
  const { root, additions } = partsOf(type, scope, 'noDecode', (component) =>
    scope.slot(component.type, component.key),
  );
  const plain = additions.length === 0 ? plainDecoder(type, root, scope) : undefined;
  if (plain !== undefined) return plain;
  const waits = [root, ...additions].some(({ members }) => members.some((member) => member.waits));
  const extensible = type.extensionAt !== undefined;
  const flags = +extensible + root.optionals;
  const { length } = type.components;
  const build = valueBuilder(type);
  return (reader) => {
    if (--reader.room < 0) throw reader.tooDeep();
    const values = new Array<Value>(length);
    const waiting: Waiting = waits ? [] : undefined;
    reader.need(flags);
    const extended = extensible && reader.bit();
    readPart(reader, root, values, waiting);
    let unknown: Unknown[] | undefined;
    if (extended) {
      const count = readBitmap(reader);
      const map = reader.at - count;
      for (let index = 0; index < count && index < additions.length; index++) {
        if (reader.bitAt(map + index)) readAddition(reader, additions[index]!, values, waiting);
      }
      unknown = readUnknownAdditions(reader, map, additions.length, count);
    }
    if (waiting !== undefined && !reader.scouting) readAgain(reader, values, waiting);
    reader.room++;
    const value = build(reader, values);
    if (unknown !== undefined) value.$unknown = unknown;
    return value;
  };
}
