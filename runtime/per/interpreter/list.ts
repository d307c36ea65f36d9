// X.691 20 and 22.
import { invalid, within } from '../../core/error.js';
import type { Value } from '../../core/values.js';
import { readTraced } from '../../interpreter/tracing.js';
import type { ListType } from '../../schema/types.js';
import { PREALLOCATED, sizeOf } from '../sizes.js';
import type { Decoding, Encoding, Read, Write } from './scope.js';

export function listDecoder(type: ListType, { traced, slot, feature }: Decoding): Read {
  const size = sizeOf(type);
  const element = slot(type.element.type);
  const setOf = type.set && feature('setOf');
  return (reader) => {
    if (--reader.room < 0) throw reader.tooDeep();
    let count = reader.count(size);
    const { more } = reader;
    const order = setOf && reader.canonical ? new setOf.OrderCheck(reader) : undefined;
    const elements = new Array<Value>(count > PREALLOCATED ? 0 : count);
    let at = 0;
    try {
      for (; at < count || (more !== undefined && at < (count = more.next())); at++) {
        const start = reader.at;
        order?.before();
        elements[at] = traced ? readTraced(reader, at, type.element.type, element) : element.run(reader);
        if (reader.at === start) reader.charge(1);
        order?.after();
      }
    } catch (error) {
      throw within(error, at);
    }
    reader.room++;
    return elements;
  };
}

export function listEncoder(type: ListType, { slot, feature }: Encoding): Write {
  const size = sizeOf(type);
  const element = slot(type.element.type);
  const setOf = type.set && feature('setOf');
  const writeElement: Write = (writer, value) => element.run(writer, value);
  return (writer, elements) => {
    if (!Array.isArray(elements)) throw invalid('an array', elements);
    if (--writer.room < 0) throw writer.tooDeep();
    const { length } = elements;
    let next = writer.count(size, length);
    const order = setOf && writer.canonical ? setOf.sortedOrder(writer, type.id, elements, writeElement) : undefined;
    let at = 0;
    try {
      for (; at < length; at++) {
        element.run(writer, elements[order === undefined ? at : order[at]!]);
        if (at + 1 === next) next = writer.length(length, next);
      }
    } catch (error) {
      throw within(error, at);
    }
    writer.room++;
  };
}
