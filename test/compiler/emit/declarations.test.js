import { describe, expect, test } from 'vitest';
import { compile } from '../../../compiler/index.js';
import { BINARY_RULES, TEXT_RULES } from '../../../runtime/core/rules.js';
import { compileModule, inModule } from '../../support/compile.js';
import { typeErrors, workspace } from '../../support/workspace.js';

const SCHEMA = `
Shop DEFINITIONS AUTOMATIC TAGS ::= BEGIN
Order ::= SEQUENCE {
  count INTEGER (1..99), serial INTEGER, state ENUMERATED { open, on-hold },
  payment CHOICE { cash NULL, card NumericString (SIZE (16)) },
  extras SEQUENCE OF Extra, note UTF8String OPTIONAL, flags BIT STRING { gift(0), rush(1) } DEFAULT {}, ...,
  [[ weight REAL, sent GeneralizedTime OPTIONAL ]]
}
EXTRA ::= CLASS { &id INTEGER UNIQUE, &Type }
Extras EXTRA ::= { { &id 1, &Type BOOLEAN } | { &id 2, &Type Tree { OCTET STRING } }, ... }
Extra ::= SEQUENCE { id EXTRA.&id ({Extras}), value EXTRA.&Type ({Extras}{@id}) }
Tree { Leaf } ::= CHOICE { leaf Leaf, branches SET OF Tree { Leaf } }
Parcel ::= SET { order OCTET STRING (CONTAINING Order), label OBJECT IDENTIFIER, made DATE, outside EXTERNAL }
Packed ::= SEQUENCE OF BIT STRING (CONTAINING Empty)
Empty ::= SEQUENCE {}
Array ::= SEQUENCE OF Empty
most INTEGER ::= 99
sample Order ::= { count 1, serial 2, state open, payment cash : NULL, extras {} }
END`;

const USE = `
import { Order_PDU, most, pdus, sample, type Array_, type Empty, type Order } from './shop.js';
const order: Order = { ...sample, count: most, serial: 1n << 70n, state: 'on-hold', note: undefined };
export const bytes: Uint8Array = Order_PDU.encode(order, 'uper');
export const text: string = pdus['Shop.Order'].encode(Order_PDU.decode(bytes, 'uper'), 'json');
export const flag: boolean | undefined = order.extras[0]?.value.kind === 'BOOLEAN' ? order.extras[0].value.value : undefined;
export const list: Array_ = [{}];
const [packed] = pdus.Packed.decode(bytes, 'uper');
export const padded: Empty | undefined = packed?.padded && packed.kind === 'Empty' ? packed.value : undefined;
// @ts-expect-error a bounded INTEGER is a number
order.count = 1n;
// @ts-expect-error not an enumeration item
order.state = 'on_hold';
// @ts-expect-error the value of another alternative
order.payment = { kind: 'cash', value: '1' };
// @ts-expect-error not a type of the object set
order.extras = [{ id: 1, value: { kind: 'INTEGER', value: 1 } }];
// @ts-expect-error mandatory components are missing
Order_PDU.encode({ count: 1 }, 'uper');
// @ts-expect-error no rule
Order_PDU.encode(order, 'asn');
// @ts-expect-error a binary rule reads no string
Order_PDU.decode(text, 'uper');
// @ts-expect-error an empty SEQUENCE is no number
export const empty: Empty = 1;
`;

function filesOf(schema, options) {
  const { files, diagnostics } = compile(schema, { project: 'shop', allPdus: true, ...options });
  expect(diagnostics).toEqual([]);
  return Object.fromEntries(files.map(({ name, text }) => [name, text]));
}

describe('generated code under the strictest compiler settings', () => {
  const rules = [...BINARY_RULES, ...TEXT_RULES];

  test.each([
    ['TypeScript', { rules, enablePartialDecode: true }],
    ['declarations', { rules, js: true }],
  ])('as %s takes right values and refuses wrong ones', (_, options) => {
    const schema = options.enablePartialDecode
      ? `--<OSS.DataCallback Shop.Order.count "onCount">--\n${SCHEMA}`
      : SCHEMA;
    expect(typeErrors(workspace({ ...filesOf(schema, options), 'use.ts': USE }), ['use.ts'])).toBe('');
  });

  test('compiles with a constraint on a component that is named like a method of every object', () => {
    const schema = inModule('T ::= SEQUENCE { toString UTF8String (SIZE (1..4)), valueOf INTEGER (1 | 5) OPTIONAL }');
    expect(typeErrors(workspace(filesOf(schema, { rules: ['der', 'uper', 'oer'] })), ['shop.ts'])).toBe('');
  });

  test('refuses a rule that was not compiled in', () => {
    const use = "import { Empty_PDU } from './shop.js';\nEmpty_PDU.encode({}, 'der');\n";
    const space = workspace({ ...filesOf(SCHEMA, { rules: ['uper'], soed: true }), 'use.ts': use });
    expect(typeErrors(space, ['use.ts'])).toMatch(/^use\.ts\(2,22\).*'"der"' is not assignable.*\n$/);
  });
});

describe('a generated module', () => {
  test('exports values and named numbers', () => {
    const module = compileModule(`
      Level ::= INTEGER { low(1), very-high(9007199254740993) }
      Box ::= SEQUENCE { marks BIT STRING { fragile(3) } }
      max-level Level ::= low
      root OBJECT IDENTIFIER ::= { iso 3 }
      key OCTET STRING ::= '0AFF'H`);
    expect(module).toMatchObject({
      Level_low: 1,
      Level_very_high: 9007199254740993n,
      Box_marks_fragile: 3,
      max_level: 1,
      root: '1.3',
      key: Uint8Array.of(10, 255),
    });
  });

  test('lists a PDU under its bare name only where one module has it', () => {
    const { pdus, A_T_PDU } = compileModule(`
      A DEFINITIONS ::= BEGIN T ::= NULL  U ::= NULL END
      B DEFINITIONS ::= BEGIN T ::= BOOLEAN END`);
    expect(Object.keys(pdus).sort()).toEqual(['A.T', 'A.U', 'B.T', 'U']);
    expect(pdus['A.T']).toBe(A_T_PDU);
  });

  test('holds only what the chosen PDUs reach', () => {
    const text = filesOf(inModule('A ::= SEQUENCE { b B }  B ::= NULL  Unused ::= BOOLEAN'), {
      allPdus: false,
      pdus: ['A'],
    })['shop.ts'];
    expect(text).toContain('export type B = null;');
    expect(text).not.toContain('Unused');
  });

  test('is the same whatever the order of files and rules', () => {
    const files = [
      { name: 'a.asn', text: 'A DEFINITIONS ::= BEGIN IMPORTS U FROM B; T ::= SEQUENCE OF U END' },
      { name: 'b.asn', text: 'B DEFINITIONS ::= BEGIN U ::= INTEGER (0..9) END' },
    ];
    expect(filesOf(files.toReversed(), { rules: ['uper', 'der'] })).toEqual(filesOf(files, { rules: ['der', 'uper'] }));
  });

  test('keeps comments and strings inert', () => {
    const hostile = "*/ globalThis.broken = 1; /* ' \\ ` ${globalThis.broken = 2} «x» </script>";
    const schema = inModule(`
      -- @ts-nocheck ${hostile}
      T ::= SEQUENCE { text UTF8String DEFAULT "${hostile}" -- ${hostile}
      }
      -- ${hostile}
      v UTF8String ::= "${hostile}"`);
    const module = compileModule(schema, { rules: ['der', 'json'] });
    expect(module.v).toBe(hostile);
    expect(module.T_PDU.decode('{}', 'json', { fillDefaults: true }).text).toBe(hostile);
    expect(module.T_PDU.decode(Uint8Array.of(0x30, 0), 'der', { fillDefaults: true }).text).toBe(hostile);
    expect(globalThis.broken).toBeUndefined();
    const files = filesOf(schema);
    expect(files['shop.ts']).not.toMatch(/[^\\]@ts-nocheck/);
    expect(typeErrors(workspace(files), ['shop.ts'])).toBe('');
  });
});
