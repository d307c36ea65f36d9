// The shapes of constructed values, which plain JavaScript may get wrong.
import { invalid } from '../../core/error.js';
import { isBuiltIn, type Chosen, type Fields, type Value } from '../../core/values.js';
import { unknownKind } from '../../relations/open.js';
import { kindsOf } from '../../schema/layout.js';
import type { ChoiceType } from '../../schema/types.js';
import { barredAlternative } from '../../text/presence.js';
import { choiceShape, type ComponentMember } from '../shapes.js';
import type { XmlWriter } from './writer.js';

export function fieldsOf(value: Value): Fields {
  if (typeof value !== 'object' || value === null || (value.constructor !== Object && isBuiltIn(value))) {
    throw invalid('an object', value);
  }
  return value as Fields;
}

export function itemsOf(value: Value): Value[] {
  if (!Array.isArray(value)) throw invalid('an array', value);
  return value;
}

export function chosenMember(writer: XmlWriter, type: ChoiceType, value: Value): ComponentMember {
  const member = choiceShape(writer, type).byKind.get((value as Chosen | null | undefined)?.kind);
  if (member === undefined) {
    throw unknownKind(kindsOf(type), value);
  }
  if (!member.component.noEncode || writer.whole) return member;
  throw barredAlternative(member.component, 'noEncode');
}
