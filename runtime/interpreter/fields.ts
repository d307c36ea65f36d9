// The JavaScript side of a SEQUENCE or SET, which is the same in every rule. While one is read or written, its
// components' values stand in an array, in the order of `type.components`.
import type { Context } from '../core/context.js';
import { checkObject } from '../core/shapes.js';
import { fieldOf, isInheritedName, type Fields, type Value } from '../core/values.js';
import { mayBeEmpty } from '../schema/layout.js';
import type { Component, SequenceType } from '../schema/types.js';
import { equalValues } from '../values/equals.js';

/** For an encoder: checks that a value is an object, and reads each component that may be written, once. */
export function fieldsReader(type: SequenceType): (value: Value) => Value[] {
  const keys = type.components.map((component) => (component.noEncode ? undefined : component.key));
  const inherits = type.components.some((component) => isInheritedName(component.key));
  const takesNothing = mayBeEmpty(type);
  return (value) => {
    const values = new Array<Value>(keys.length);
    let index = 0;
    if ((value as Fields | undefined)?.constructor !== Object) checkObject(value, takesNothing);
    else if (!inherits) {
      // V8 reads several times as fast in this loop as by a computed key. It serves while the keys come in order.
      for (const key in value as Fields) {
        if (index === keys.length || key !== keys[index]) break;
        values[index++] = (value as Fields)[key];
      }
    }
    for (; index < keys.length; index++) {
      const key = keys[index];
      if (key !== undefined) values[index] = inherits ? fieldOf(value as Fields, key) : (value as Fields)[key];
    }
    return values;
  };
}

/** Makes plain objects that are given these keys. */
export function shapeOf(keys: string[]): new () => Fields {
  function Shape(): void {}
  Shape.prototype = Object.prototype;
  const shape = Shape as unknown as new () => Fields;
  // V8 turns an object into a slow dictionary after a dozen computed keys, unless another has had them defined.
  const model = new shape();
  for (const key of keys) Object.defineProperty(model, key, { writable: true, enumerable: true, configurable: true });
  return Object.assign(shape, { model });
}

/** For a decoder: makes the value, with every key that generated code would give it, and fills in defaults if asked. */
export function valueBuilder(type: SequenceType): (context: Context, values: Value[]) => Fields {
  const { components } = type;
  const kept = [...components.keys()].filter((index) => !components[index]!.noDecode);
  const keys = kept.map((index) => components[index]!.key);
  const defaulted = kept.filter((index) => components[index]!.default !== undefined);
  const Shape = keys.includes('__proto__') ? undefined : shapeOf(keys);
  return (context, values) => {
    if (defaulted.length > 0 && context.settings.fillDefaults) {
      for (const index of defaulted) {
        if (values[index] === undefined) values[index] = structuredClone(components[index]!.default);
      }
    }
    if (Shape === undefined) return Object.fromEntries(keys.map((key, at) => [key, values[kept[at]!]]));
    const value = new Shape();
    for (let at = 0; at < keys.length; at++) value[keys[at]!] = values[kept[at]!];
    return value;
  };
}

/** Whether a value, of any shape, equals its component's DEFAULT. */
export function isDefault(component: Component, value: Value): boolean {
  return component.default !== undefined && equalValues(component.type, value, component.default);
}
