import { describe, expect, test } from 'vitest';
import { checkAgreement } from '../support/agreement.js';
import { bothCodecs, compileModule, fromHex, thrownBy, toHex } from '../support/compile.js';

const flags = (count) => Array.from({ length: count }, (_, at) => `f${at} BOOLEAN OPTIONAL`).join(', ');
const SCHEMA = `Wide ::= SEQUENCE { id INTEGER (0..15), ${flags(12)} }
  Vast ::= SEQUENCE { ${flags(200)} }
  Open ::= SEQUENCE { ${flags(12)}, ... }`;

// For { id 5, f1 TRUE, f11 FALSE }: X.690 8.9, X.691 19.2 and X.696 16.2.
const ENCODINGS = { ber: '30098001058201ff8c0100', uper: '401580', oer: '401005ff00' };

class Inheriting {
  id = 5;
  get f1() {
    return true;
  }
  get f11() {
    return false;
  }
}

bothCodecs('a SEQUENCE with many optional components', (compileModule) => {
  const { Wide_PDU, Vast_PDU, Open_PDU } = compileModule(SCHEMA, { rules: Object.keys(ENCODINGS) });

  test.each([
    ['a literal', { id: 5, f1: true, f11: false }],
    ['keys in another order, and foreign ones', { f11: false, note: 'x', f1: true, id: 5 }],
    ['a key for an absent component', { id: 5, f0: undefined, f1: true, f11: false }],
    ['the getters of a class', new Inheriting()],
    ['inherited properties', Object.create({ id: 5, f1: true, f11: false })],
    ['no prototype', Object.assign(Object.create(null), { id: 5, f1: true, f11: false })],
    ['a property that is not enumerable', Object.defineProperty({ id: 5, f11: false }, 'f1', { value: true })],
    ['a key named __proto__', JSON.parse('{ "id": 5, "f1": true, "f11": false, "__proto__": { "f2": true } }')],
  ])('is encoded from %s', (_, value) => {
    for (const [rule, hex] of Object.entries(ENCODINGS)) expect(toHex(Wide_PDU.encode(value, rule))).toBe(hex);
  });

  test('is encoded from a decoded value that was changed, with a property hidden or moved to the end', () => {
    const decoded = () => Object.assign(Wide_PDU.decode(fromHex('3003800105'), 'ber'), { f1: true });
    const hidden = Object.defineProperty(decoded(), 'f1', { enumerable: false });
    const moved = decoded();
    delete moved.f1;
    moved.f1 = true;
    for (const value of [decoded(), hidden, moved])
      expect(toHex(Wide_PDU.encode(value, 'ber'))).toBe('30068001058201ff');
  });

  test('refuses a Map, which would pass for a value with no components', () => {
    expect(thrownBy(() => Vast_PDU.encode(new Map([['f0', true]]), 'uper')).code).toBe('INVALID_VALUE');
  });

  test('leaves the value that it encodes as it was', () => {
    const value = { id: 5, f1: true };
    Wide_PDU.encode(value, 'uper');
    expect(Object.keys(value)).toEqual(['id', 'f1']);
  });

  test('names a mandatory component that is missing', () => {
    expect(thrownBy(() => Wide_PDU.encode({ f1: true }, 'uper'))).toMatchObject({ name: 'Asn1Error', path: 'id' });
  });

  test('decodes to a plain object, however wide', () => {
    const value = Vast_PDU.decode(fromHex('30059f814701ff'), 'ber');
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
    expect(structuredClone(value)).toEqual({ f199: true });
  });

  test('writes back unknown additions from a copy of a decoded value', () => {
    const { f0, $unknown } = Open_PDU.decode(fromHex('30068001ff940107'), 'ber');
    expect(toHex(Open_PDU.encode({ f0, $unknown }, 'ber'))).toBe('30068001ff940107');
  });
});

describe('wide types of every layout', () => {
  const kinds = [
    'BOOLEAN OPTIONAL',
    'INTEGER (0..7) OPTIONAL',
    'NULL OPTIONAL',
    'INTEGER (0..15) DEFAULT 3',
    'BOOLEAN',
  ];
  const mixed = (stem, count) =>
    Array.from({ length: count }, (_, at) => `${stem}${at} ${kinds[(at * at + (at >> 3)) % kinds.length]}`).join(', ');
  const reversed = Array.from({ length: 30 }, (_, at) => `f${at} [${30 - at}] BOOLEAN OPTIONAL`).join(', ');
  const LAYOUTS = {
    Root: `SEQUENCE { ${mixed('a', 60)} }`,
    Words: `SEQUENCE { ${flags(48)} }`,
    Vast: `SEQUENCE { ${mixed('a', 140)}, ... }`,
    Huge: `SEQUENCE { ${flags(400)} }`,
    Additions: `SEQUENCE { id BOOLEAN, ..., ${flags(70)} }`,
    Groups: `SEQUENCE { ${mixed('a', 20)}, ..., [[ ${flags(30)} ]], [[ ${mixed('b', 9)} ]], ..., ${mixed('c', 3)} }`,
    Sorted: `SET { ${reversed} }`,
  };
  const families = [
    ['ber', 'der'],
    ['per', 'cper'],
    ['uper', 'cuper'],
    ['oer', 'coer'],
  ];
  const schema = Object.entries(LAYOUTS)
    .map(([name, type]) => `${name} ::= ${type}`)
    .join('\n');
  const [generated, tabled] = [false, true].map((soed) => compileModule(schema, { rules: families.flat(), soed }).pdus);

  test.each(Object.keys(LAYOUTS))('%s is the same in generated and table-driven codecs', (name) => {
    expect(() => {
      for (const rules of families) {
        for (let index = 0; index < 12; index++) checkAgreement(generated[name], tabled[name], rules, index, 4);
      }
    }).not.toThrow();
  });
});
