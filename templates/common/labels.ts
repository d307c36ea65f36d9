import type { Schema, Type } from '../../runtime/schema/types.js';

/** A type's name, or the last step of the way to it from a type that has one. */
export interface Place {
  step: string;
  outer: Place | undefined;
  /** Kept here by `Program`, which asks for it at each use of a type. */
  label: string | undefined;
}

export type Places = ReadonlyMap<Type, Place>;

/** A readable label, not always unique: the way to a place, or the end of it. */
export function labelAt(place: Place, longest = Infinity): string {
  let label = place.step;
  for (let { outer } = place; outer !== undefined && label.length < longest; { outer } = outer) {
    label = `${outer.step}$${label}`;
  }
  return label.length > longest ? label.slice(-longest) : label;
}

export function placesOf(schema: Schema): Places {
  const places = new Map<Type, Place>();
  for (const type of schema.named.concat(schema.pdus.map((pdu) => pdu.type))) {
    places.set(type, { step: type.definition.identifier, outer: undefined, label: undefined });
  }
  const below = (outer: Place, step: string, child: Type): void => {
    if (!places.has(child)) places.set(child, { step, outer, label: undefined });
  };
  places.forEach((place, type) => {
    if (type.base !== undefined && !places.has(type.base)) places.set(type.base, place);
    switch (type.kind) {
      case 'sequence':
      case 'choice':
        return type.components.forEach((component) => below(place, component.key, component.type));
      case 'list':
        return below(place, 'element', type.element.type);
      case 'open':
        return type.alternatives.forEach((alternative) => below(place, alternative.name, alternative.type));
      case 'containing':
        return below(place, 'contents', type.contents);
      case 'deferred':
        return below(place, 'inner', type.inner.type);
    }
  });
  return places;
}
