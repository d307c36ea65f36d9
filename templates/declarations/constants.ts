import type { Value } from '../../runtime/core/values.js';
import { childrenOf, reachableFrom } from '../../runtime/schema/children.js';
import type { NamedNumber, Schema, Type } from '../../runtime/schema/types.js';
import { labelAt, type Places } from '../common/labels.js';
import { identifier } from '../common/code.js';

/** A constant that a module exports. */
export interface Constant {
  name: string;
  value: Value;
  /** Left out where the value's own literal type says more. */
  type?: Type;
  doc?: string | undefined;
}

function isLiteral(value: Value): boolean {
  return typeof value === 'number' ? Number.isFinite(value) : typeof value !== 'object';
}

/** The schema's values. Given `reached`, a structured one is left out unless its type is, or derives from, one of those. */
export function valueConstants(schema: Schema, reached: Set<Type> | undefined): Constant[] {
  const isReached = (type: Type | undefined): boolean =>
    type !== undefined && (reached === undefined || reached.has(type) || isReached(type.base));
  return schema.values.flatMap(({ definition, type, value }): Constant[] => {
    const constant = { name: definition.identifier, value, doc: definition.doc };
    if (isLiteral(value)) return [constant];
    return childrenOf(type).length === 0 || isReached(type) ? [Object.assign(constant, { type })] : [];
  });
}

function namedNumbersOf(type: Type): NamedNumber[] | undefined {
  return type.kind === 'integer' ? type.namedNumbers : type.kind === 'bitString' ? type.namedBits : undefined;
}

/** Named numbers and bits, as `Type_name`, or `Type_component_name` for a type that has no name. */
export function numberConstants(places: Places, declared: Set<Type>, taken: Set<string>): Constant[] {
  const constants: Constant[] = [];
  const done = new Set<NamedNumber[]>();
  let reached: Set<Type> | undefined;
  places.forEach((place, type) => {
    const numbers = namedNumbersOf(type);
    if (numbers === undefined || (done.has(numbers) && type.definition === undefined)) return;
    if (!declared.has(type) && !(reached ??= reachableFrom(declared)).has(type)) return;
    done.add(numbers);
    const label = labelAt(place);
    const isHuge = type.kind === 'integer' && type.representation === 'bigint';
    for (const { name: own, value } of numbers) {
      let name = identifier(`${label.replaceAll('$', '_')}_${own}`).text;
      while (taken.has(name)) name += '_';
      taken.add(name);
      constants.push({ name, value: isHuge || !Number.isSafeInteger(Number(value)) ? value : Number(value) });
    }
  });
  return constants;
}
