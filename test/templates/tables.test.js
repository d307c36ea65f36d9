import { expect, test } from 'vitest';
import { Reporter } from '../../compiler/diagnostics/reporter.js';
import { readSchema } from '../../compiler/read-schema.js';
import { TableLoader } from '../../runtime/schema/load.js';
import { tablesOf } from '../../templates/tables.js';
import { inModule } from '../support/compile.js';

function reloaded(text, name) {
  const schema = readSchema([{ name: 'test.asn', text: inModule(text) }], {}, new Reporter());
  const type = schema.named.find(({ definition }) => definition.name === name);
  return { type, loaded: new TableLoader(tablesOf(schema, [type])).type(type.id) };
}

test('tables give back a type, with the values that JSON lacks', () => {
  const { type, loaded } = reloaded(
    `T ::= SEQUENCE {
       huge INTEGER (0..18446744073709551615) DEFAULT 18446744073709551615,
       bytes OCTET STRING (SIZE (1..MAX)) DEFAULT '00FF'H,
       real REAL DEFAULT MINUS-INFINITY,
       marked-text IA5String DEFAULT "@1",
       pair SEQUENCE { name IA5String, key IA5String } DEFAULT { name "a", key "^" },
       inner SEQUENCE { doc BOOLEAN, relation NULL } DEFAULT { doc TRUE, relation NULL },
       next T OPTIONAL }`,
    'T',
  );
  delete type.definition.identifier;
  expect(loaded).toEqual(type);
});

test('a relation is one object wherever it is used', () => {
  const { loaded } = reloaded(
    `C ::= CLASS { &id INTEGER UNIQUE, &Type }
     S C ::= { { &id 1, &Type NULL } }
     T ::= SEQUENCE { id C.&id ({S}), body C.&Type ({S}{@id}) }`,
    'T',
  );
  expect(loaded.components[1].needs[0]).toBe(loaded.relations[0]);
  expect(loaded.components[1].type.selection.relation).toBe(loaded.relations[0]);
});

test('a part with one use stands in its place, and equal parts share one entry', () => {
  const text =
    'T ::= SEQUENCE { a [0] ENUMERATED { up, down }, b [1] ENUMERATED { up, down }, c [2] ENUMERATED { odd } }';
  const schema = readSchema([{ name: 'test.asn', text: inModule(text) }], {}, new Reporter());
  const entries = tablesOf(schema, schema.named).map((entry) => JSON.parse(entry));
  const [a, b, c] = schema.named[0].components.map(({ type }) => entries[type.id].items);
  expect([a, b]).toEqual(Array(2).fill(`&${schema.types.length}`));
  expect(entries.slice(schema.types.length)).toEqual([
    [
      { name: 'up', value: 0 },
      { name: 'down', value: 1 },
    ],
  ]);
  expect(c).toEqual([{ name: 'odd', value: 0 }]);
});

test('text that looks like the mark of a part stays text', () => {
  const { loaded } = reloaded('T ::= SEQUENCE { a IA5String DEFAULT "&1", b IA5String DEFAULT "x:""&1" }', 'T');
  expect(loaded.components.map((component) => component.default)).toEqual(['&1', 'x:"&1']);
});
