import type { Context } from '../core/context.js';
import { show } from '../core/error.js';
import type { Chosen, Fields, Value } from '../core/values.js';
import { nameOf } from '../schema/names.js';
import type { Relation, Type } from '../schema/types.js';
import { equalValues } from '../values/equals.js';
import { keysIn, NO_ROW, rowOfKeys, stepInto } from './select.js';

/** Whether `audit` has anything to look at in a type. */
export function needsAudit(type: Type): boolean {
  if (type.listed !== undefined) return true;
  if (type.kind !== 'sequence' || type.relations === undefined) return false;
  return type.relations.some(({ extensible, fields, rows }) => !extensible || (fields && rows.length > 0));
}

function showKey(value: Value): string {
  const chosen = value as Chosen | null;
  return typeof chosen?.kind === 'string' ? `${chosen.kind}: ${show(chosen.value)}` : show(value);
}

function valuesAt(path: string[], owner: Fields): Value[] {
  let values: Value[] = [owner];
  for (const step of path) {
    values = step === '*' ? values.filter(Array.isArray).flat() : values.map((value) => stepInto(value, step));
  }
  return values.filter((value) => value !== undefined);
}

function auditRelation(context: Context, type: Type, relation: Relation, owner: Fields): void {
  const keys = keysIn(relation, owner);
  if (keys.includes(undefined)) return;
  const row = rowOfKeys(relation, keys);
  const named = (): string => relation.keys.map(({ path }, at) => `${path.join('.')} ${showKey(keys[at])}`).join(', ');
  if (row === NO_ROW) {
    if (!relation.extensible) {
      context.tolerate('KEY_NOT_IN_SET', `${nameOf(type)} has ${named()}, which no object of ${relation.set} has`);
    }
    return;
  }
  for (const field of relation.fields ?? []) {
    const expected = field.byRow[row];
    if (expected === undefined) continue;
    for (const found of valuesAt(field.path, owner)) {
      if (equalValues(field.type, expected, found)) continue;
      context.tolerate(
        'FIELD_DIFFERS_FROM_SET',
        `${nameOf(type)} with ${named()} has ${field.path.join('.')} ${showKey(found)}, ` +
          `where ${relation.set} gives ${showKey(expected)}`,
      );
    }
  }
}

/**
 * Compares a complete value with its object sets. Real traffic often differs from them, so a difference is a warning
 * unless `strict`. Codecs call this, in both directions, only if `context.audits`.
 */
export function audit(context: Context, type: Type, value: Value): void {
  if (type.listed !== undefined && !type.listed.some((listed) => equalValues(type, listed, value))) {
    context.tolerate('KEY_NOT_IN_SET', `no object of the set that constrains this field has ${showKey(value)}`);
  }
  if (type.kind !== 'sequence') return;
  for (const relation of type.relations ?? []) auditRelation(context, type, relation, value as Fields);
}
