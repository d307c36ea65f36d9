import type { Encoder } from '../../core/codec.js';
import { invalid, within } from '../../core/error.js';
import type { Chosen, Loose, Value } from '../../core/values.js';
import { fieldsReader, isDefault } from '../../interpreter/fields.js';
import { numbersByName } from '../../interpreter/lookups.js';
import { rowScope } from '../../interpreter/rows.js';
import { Slots, type Run } from '../../interpreter/slots.js';
import { rowFor, unknownKind } from '../../relations/open.js';
import { kindsOf } from '../../schema/layout.js';
import type { ChoiceType, DeferredType, ListType, OpenType, SequenceType, Type } from '../../schema/types.js';
import { writeContaining, writeEncodedBy, writeOpen, type OpenCases } from '../open.js';
import { dispatchOf, framingOf, isRequired, matchOf, sequencePlan, setPlan, strictGroups } from '../plan.js';
import { writeAdditions, writeDeferred, writeUnknownAlternative, writeUnknownItem } from '../relay.js';
import type { BerWriter } from '../writer.js';
import { checksOf } from './checked.js';

type Write = Run<BerWriter>;

let slots: Slots<BerWriter> | undefined;

function encoders(): Slots<BerWriter> {
  return (slots ??= new Slots(compile));
}

function writeSequence(type: SequenceType, key: number): Write {
  const set = type.set ? setPlan(type) : undefined;
  const { extension } = set ?? sequencePlan(type);
  const unknownAt = extension?.at ?? -1;
  const fields = fieldsReader(type);
  const groups = strictGroups(type, 'noEncode').map((members) =>
    members.map((member) => type.components.indexOf(member)),
  );
  const steps = type.components.map((component, index) => ({
    component,
    required: isRequired(component) && !component.noEncode,
    defaulted: component.default !== undefined,
    group: groups.find((members) => members.includes(index)),
    slot: encoders().of(component.type),
    withRows: rowScope(type, component),
  }));
  const isPresent = (group: number[], values: Value[]): boolean =>
    group.some((index) => values[index] !== undefined && !isDefault(steps[index]!.component, values[index]));
  return (writer, value) => {
    const values = fields(value);
    const start = writer.open(key);
    if (--writer.room < 0) throw writer.tooDeep();
    let at = '';
    try {
      for (let index = 0; index <= steps.length; index++) {
        if (index === unknownAt && value.$unknown !== undefined) {
          at = '';
          writeAdditions(writer, value.$unknown, extension!.before, extension!.after);
        }
        if (index === steps.length) break;
        const { component, required, defaulted, group, slot, withRows } = steps[index]!;
        const field = values[index];
        if (group !== undefined && !isPresent(group, values)) continue;
        if (field === undefined && !required && (group === undefined || component.optional)) continue;
        if (defaulted && writer.omitsDefaults && isDefault(component, field)) continue;
        at = component.key;
        if (withRows === undefined) slot.run(writer, field);
        else withRows(writer, values, slot, field);
      }
    } catch (error) {
      throw within(error, at);
    }
    writer.room++;
    if (set !== undefined && writer.canonical) writer.sortComponents(start, set.sorting);
    writer.close(start);
  };
}

function writeList(type: ListType, key: number): Write {
  const element = encoders().of(type.element.type);
  return (writer, list) => {
    if (!Array.isArray(list)) throw invalid('an array', list);
    const start = writer.open(key);
    if (--writer.room < 0) throw writer.tooDeep();
    let index = 0;
    try {
      for (; index < list.length; index++) element.run(writer, list[index]);
    } catch (error) {
      throw within(error, index);
    }
    writer.room++;
    if (type.set && writer.canonical && list.length > 1) writer.sortElements(start);
    writer.close(start);
  };
}

function writeChoice(type: ChoiceType): Write {
  const byKind = new Map<Value, { run: Write }>(
    type.components.map(({ key, type: inner, noEncode }) => [key, noEncode ? REFUSAL : encoders().of(inner)]),
  );
  if (type.extensible) {
    const taken = dispatchOf(type).keys.flat();
    byKind.set('$unknown', { run: (writer, value) => writeUnknownAlternative(writer, value, taken) });
  }
  const kinds = kindsOf(type);
  return (writer, value: Chosen | undefined) => {
    if (--writer.room < 0) throw writer.tooDeep();
    const slot = byKind.get(value?.kind);
    if (slot === undefined) throw unknownKind(kinds, value);
    try {
      slot.run(writer, value!.value);
    } catch (error) {
      throw within(error, value!.kind);
    }
    writer.room++;
  };
}

const REFUSAL = {
  run(writer: BerWriter): never {
    throw writer.unencodable();
  },
};

function casesOf({ alternatives, fixed, selection }: OpenType): OpenCases<BerWriter> {
  const cases = alternatives.map(({ kind, type }) => {
    const slot = encoders().of(type);
    return { kind, run: (writer: BerWriter, value: Value) => slot.run(writer, value) };
  });
  return { alternatives: cases, fixed, selection };
}

function writeDeferredType(type: DeferredType): Write {
  const { kind } = type.inner;
  const slot = encoders().of(type.inner.type);
  const match = matchOf(type);
  return (writer, value: Chosen | undefined) => {
    if (value?.kind !== kind) return writeDeferred(writer, value, kind, match);
    try {
      slot.run(writer, value.value);
    } catch (error) {
      throw within(error, 'value');
    }
  };
}

/** Writes what lies inside a type's explicit tags. A string returns its value as padded. */
function writeBare(type: Exclude<Type, DeferredType>, key: number): Write {
  switch (type.kind) {
    case 'boolean':
      return (writer, value) => writer.boolean(key, value);
    case 'null':
      return (writer, value) => writer.null(key, value);
    case 'integer':
      return (writer, value) => writer.integer(key, value);
    case 'enumerated': {
      const numbers = numbersByName(type);
      return (writer, value) => {
        const number = numbers.get(value);
        return number === undefined ? writeUnknownItem(writer, key, value, type) : writer.integer(key, number);
      };
    }
    case 'real':
      return (writer, value) => writer.real(key, value, type);
    case 'bitString': {
      const { namedBits, padTo } = type;
      return (writer, value) => writer.bits(key, value, namedBits !== undefined, padTo);
    }
    case 'octetString': {
      const { padTo } = type;
      return (writer, value) => writer.octets(key, value, padTo);
    }
    case 'oid': {
      const relative = type.relative === true;
      return (writer, value) => writer.oid(key, value, relative);
    }
    case 'string': {
      const { variant, padTo } = type;
      return (writer, value) => writer.text(key, value, variant, padTo);
    }
    case 'time':
      return (writer, value) => writer.time(key, value, type);
    case 'sequence':
      return writeSequence(type, key);
    case 'choice':
      return writeChoice(type);
    case 'list':
      return writeList(type, key);
    case 'open': {
      const cases = casesOf(type);
      return (writer, value) => writeOpen(writer, value, cases, rowFor(writer, type));
    }
    case 'containing': {
      const { carrier, contents } = type;
      if (type.encodedBy !== undefined) {
        return (writer, value) => writeEncodedBy(writer, key, value, type, rowFor(writer, contents));
      }
      const cases = casesOf(contents);
      const constrained = carrier.permitted === undefined ? undefined : carrier;
      const bits = carrier.kind === 'bitString';
      return (writer, value) => writeContaining(writer, key, value, bits, cases, rowFor(writer, contents), constrained);
    }
  }
}

function inWrapper(inner: Write, key: number): Write {
  return (writer, value) => {
    const start = writer.open(key);
    inner(writer, value);
    writer.close(start);
  };
}

function compile(type: Type): Write {
  if (type.kind === 'deferred') return writeDeferredType(type);
  const { wrappers, own } = framingOf(type);
  const bare = writeBare(type, own);
  const check = checksOf(type);
  const write: Write =
    check === undefined ? bare : (writer, value: Loose) => check(writer, bare(writer, value) ?? value);
  return wrappers.reduceRight(inWrapper, write);
}

/** One encoder serves all three rules: the writer knows which forms its rule takes. */
export function encoderOf(type: Type): Encoder<BerWriter> {
  return encoders().entry(type);
}
