// The rare paths of generated codecs, which the table-driven codec takes for them.
import type { BinaryCodec, Decoder } from '../../core/codec.js';
import { within } from '../../core/error.js';
import type { Loose, Value } from '../../core/values.js';
import { wireOrder } from '../../schema/layout.js';
import type { SequenceType, Type } from '../../schema/types.js';
import type { PerReader } from '../reader.js';
import type { PerWriter } from '../writer.js';
import { scout } from './scout.js';

function decoderOf({ library, rule }: PerReader, type: Type): Decoder<PerReader> {
  return (library.codec(rule) as BinaryCodec).decoder(type, false);
}

/** For a value that might reach `limits.depth`, in code that does not count every level. */
export function readByTables(reader: PerReader, id: number): Loose {
  return decoderOf(reader, reader.library.type(id))(reader);
}

export function writeByTables(writer: PerWriter, id: number, value: Value): void {
  const { library, rule } = writer;
  (library.codec(rule) as BinaryCodec).encoder(library.type(id))(writer, value);
}

export function scoutType(reader: PerReader, type: Type): Value {
  return scout(reader, { run: decoderOf(reader, type) });
}

/**
 * Reads `count` components one by one, from the `first` in PER's order, after reading them as one word found a fault.
 * That names the component at fault, or returns if the options let the fault pass.
 */
export function replay(reader: PerReader, id: number, first: number, count: number): void {
  for (const { key, type } of wireOrder(reader.library.type(id) as SequenceType).slice(first, first + count)) {
    try {
      decoderOf(reader, type)(reader);
    } catch (error) {
      throw within(error, key);
    }
  }
}
