// What the templates of a SEQUENCE or SET share.
import type { Component, SequenceType } from '../../runtime/schema/types.js';
import { code, join, type Code } from '../common/code.js';
import { freeRelations, rowVariable, selectRow } from '../common/rows.js';
import type { Writer } from '../common/writer.js';
import { isOpaque } from './open.js';
import type { Scope } from './scope.js';

/** The row arguments of a component's function: selected here from its owner's keys, or passed on. */
export function rowsFor({ program }: Scope, context: Code, owner: SequenceType, { type, needs }: Component): Code {
  const rows = needs === undefined || isOpaque(type) ? [] : freeRelations(type);
  return join(
    rows.map((relation) => {
      const owned = owner.relations?.includes(relation);
      return code`, ${owned ? selectRow(program, context, owner, relation) : rowVariable(relation)}`;
    }),
    '',
  );
}

/** Whether selecting the rows of `users` reads this component's variable. */
export function isKeyFor(owner: SequenceType, { key }: Component, users: Component[]): boolean {
  return (owner.relations ?? []).some(
    (relation) =>
      relation.rows.length > 0 &&
      relation.keys.some(({ path }) => path[0] === key) &&
      users.some(({ type, needs }) => needs?.includes(relation) && !isOpaque(type)),
  );
}

export function when(out: Writer, test: Code | undefined, body: () => void): void {
  if (test === undefined) return body();
  out.line`if (${test}) {`;
  body();
  out.line`}`;
}

/** For decoders, once `count` and `map` hold the bitmap of the additions. */
export function hasAddition(index: number): Code {
  return code`count > ${index} && reader.bitAt(${index === 0 ? code`map` : code`map + ${index}`})`;
}

export function readBitmap(out: Writer): void {
  out.line`const count = $.perReadBitmap(reader);`;
  out.line`const map = reader.at - count;`;
}
