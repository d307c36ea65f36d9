// X.691 23.
import { within } from '../../core/error.js';
import type { Chosen } from '../../core/values.js';
import { layoutOf, wireOrder } from '../../schema/layout.js';
import type { ChoiceType, Component } from '../../schema/types.js';
import { readAlternative, readUnknownAlternative, writeAdditionIndex, writeUnknownAlternative } from '../extensions.js';
import { refuse, unknownAlternative } from '../refusals.js';
import type { Decoding, Encoding, Read, Write } from './scope.js';

/** The root in PER's order, then the additions. */
export function alternativesOf(type: ChoiceType): { alternatives: Component[]; root: number } {
  return { alternatives: wireOrder(type), root: layoutOf(type).root.length };
}

export function choiceDecoder(type: ChoiceType, { slot }: Decoding): Read {
  const { alternatives, root } = alternativesOf(type);
  const slots = alternatives.map((alternative) => slot(alternative.type, alternative.key));
  const { extensible } = type;
  return (reader) => {
    if (--reader.room < 0) throw reader.tooDeep();
    const index = extensible ? readAlternative(reader, root) : reader.index(root);
    let chosen: Chosen;
    if (index >= alternatives.length)
      chosen = { kind: '$unknown', value: readUnknownAlternative(reader, index - root) };
    else {
      const { key, noDecode } = alternatives[index]!;
      try {
        if (noDecode && !reader.scouting) refuse('decoded');
        const outer = index < root ? 0 : reader.enter();
        chosen = { kind: key, value: slots[index]!.run(reader) };
        if (index >= root) reader.leave(outer);
      } catch (error) {
        throw within(error, key);
      }
    }
    reader.room++;
    return chosen;
  };
}

export function choiceEncoder(type: ChoiceType, { slot }: Encoding): Write {
  const { alternatives, root } = alternativesOf(type);
  const slots = alternatives.map((alternative) => slot(alternative.type));
  const indexes = new Map<unknown, number>(alternatives.map(({ key }, index) => [key, index]));
  const { extensible } = type;
  return (writer, chosen: Chosen | undefined) => {
    if (--writer.room < 0) throw writer.tooDeep();
    const kind = chosen?.kind;
    const index = indexes.get(kind);
    if (index === undefined && !(extensible && kind === '$unknown')) throw unknownAlternative(type, chosen);
    try {
      if (index === undefined) writeUnknownAlternative(writer, alternatives.length - root, chosen!.value);
      else if (alternatives[index]!.noEncode) refuse('encoded');
      else if (index < root) {
        if (extensible) writer.bits(0, 1);
        writer.offset(index, root - 1);
        slots[index]!.run(writer, chosen!.value);
      } else {
        writeAdditionIndex(writer, index - root);
        const start = writer.enter();
        slots[index]!.run(writer, chosen!.value);
        writer.leave(start);
      }
    } catch (error) {
      throw within(error, kind!);
    }
    writer.room++;
  };
}
