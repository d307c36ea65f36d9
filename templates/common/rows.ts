// Open types in generated code. The SEQUENCE that owns a relation selects a row and keeps it in a variable; each
// function on the way down to the open type takes that row as a further argument.
import { NO_ROW, relationsOf } from '../../runtime/relations/select.js';
import type { Alternative, OpenType, Relation, SequenceType, Type } from '../../runtime/schema/types.js';
import { tableOf } from './checks.js';
import { code, join, type Code } from './code.js';
import { variableOf } from './fields.js';
import { literal } from './literal.js';
import type { Program } from './program.js';

export function rowVariable(relation: Relation): Code {
  return code`row${relation.id}`;
}

/** The relations that a type needs a row of and does not own. */
export function freeRelations(type: Type): Relation[] {
  let inner = type;
  // A list can be its own element, so count the steps.
  for (let steps = 0; steps < 1000; steps++) {
    if (inner.kind === 'list') inner = inner.element.type;
    else if (inner.kind === 'containing') inner = inner.contents;
    else if (inner.kind === 'deferred') inner = inner.inner.type;
    else break;
  }
  if (inner.kind === 'open') return relationsOf(inner);
  if (inner.kind !== 'sequence' && inner.kind !== 'choice') return [];
  const owned = inner.kind === 'sequence' ? inner.relations : undefined;
  const free: Relation[] = [];
  for (const { needs } of inner.components) {
    for (const relation of needs ?? []) if (!owned?.includes(relation) && !free.includes(relation)) free.push(relation);
  }
  return free;
}

/** What follows the other parameters of a type's function. A caller that has no rows may pass none. */
export function rowParameters(type: Type): Code {
  return join(
    freeRelations(type).map((relation) => code`, ${rowVariable(relation)} = ${NO_ROW}`),
    '',
  );
}

export function rowArguments(type: Type): Code {
  return join(
    freeRelations(type).map((relation) => code`, ${rowVariable(relation)}`),
    '',
  );
}

/** The row that is in scope for an open type. */
export function rowOf(type: OpenType): Code {
  const [first, ...inner] = relationsOf(type);
  if (first === undefined) return code`${NO_ROW}`;
  // As `jointRow` does.
  return inner.reduce((outer, relation) => {
    const row = rowVariable(relation);
    return code`(${outer} < 0 || ${row} < 0 ? ${NO_ROW} : ${outer} * ${relation.rows.length} + ${row})`;
  }, rowVariable(first));
}

/** V8 tests the cases of a sparse `switch` one by one; beyond this many numbers, or other keys, a Map is quicker. */
const LONGEST_SWITCH = { integers: 64, others: 8 };

/** The expression that selects a relation's row from the variables of its owner's components. */
export function selectRow(program: Program, context: Code, owner: SequenceType, relation: Relation): Code {
  if (relation.rows.length === 0) return code`${NO_ROW}`;
  const firsts = relation.keys.map(({ path }) => variableOf(owner, { key: path[0]! }));
  const key = relation.keys[0]!;
  const values = relation.rows.map(([value]) => value);
  const hashable =
    ['integer', 'enumerated', 'oid', 'string', 'boolean'].includes(key.type.kind) &&
    values.every((value) => typeof value !== 'bigint');
  if (relation.keys.length > 1 || key.path.length > 1 || key.default !== undefined || !hashable) {
    const index = owner.relations!.indexOf(relation);
    return code`$.selectRowBy(${tableOf(context, owner)}« as $.Loose», ${index}, [${join(firsts, ', ')}])`;
  }
  const keys = values.map(literal);
  const select = program.define('row', join(keys, ', ').text, relation.set, (out, name) => {
    out.line`function ${name}(key«: unknown»)«: number» {`;
    if (key.type.kind === 'integer') out.line`if (typeof key === 'bigint') key = Number(key);`;
    if (keys.length > LONGEST_SWITCH[key.type.kind === 'integer' ? 'integers' : 'others']) {
      const index = program.lazy('rows', relation.set, code`$.indexOfKeys([${join(keys, ', ')}])`);
      out.line`return ${index}.get(key) ?? ${NO_ROW};`;
    } else {
      keys.forEach((value, row) => out.line`if (key === ${value}) return ${row};`);
      out.line`return ${NO_ROW};`;
    }
    out.line`}`;
  });
  return code`${select}(${firsts[0]!})`;
}

/** Each alternative of an open type, with the rows that select it. */
export function casesOf(type: OpenType): { alternative: Alternative; rows: number[] }[] {
  const cases = type.alternatives.map((alternative) => ({ alternative, rows: [] as number[] }));
  type.selection?.byRow.forEach((index, row) => cases[index]?.rows.push(row));
  return cases;
}
