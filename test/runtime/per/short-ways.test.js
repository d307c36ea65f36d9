// Generated code takes a short way wherever widths are constants. The table-driven codec always takes the general one.
import { describe, expect, test } from 'vitest';
import { checkAgreement } from '../../support/agreement.js';
import { bothCodecs, compileModule, fromHex, inModule, thrownBy, toHex } from '../../support/compile.js';
import { refusal } from './support.js';

const both = (schema, rules, options) =>
  [false, true].map((soed) => compileModule(schema, { rules, soed, ...options }).pdus);

bothCodecs('integers and strings of constant width', (compileModule) => {
  const { Widths_PDU } = compileModule(
    `Widths ::= SEQUENCE {
      lead BOOLEAN, a INTEGER (0..16777215), b INTEGER (-5..16777215), c INTEGER (0..4294967295),
      d INTEGER (-2147483648..2147483647), e INTEGER (0..1099511627775), f INTEGER (1..281474976710656),
      g INTEGER (0..4000000000000, ...), h INTEGER (1..65535), i INTEGER (0..2147483647, ...),
      j BIT STRING (SIZE (17)), k OCTET STRING (SIZE (2)), l BIT STRING (SIZE (27))
    }`,
    { rules: ['per', 'uper'] },
  );
  const strings = {
    j: { bytes: fromHex('abcd80'), length: 17 },
    k: fromHex('01fe'),
    l: { bytes: fromHex('123456a0'), length: 27 },
  };

  // The bytes are those of Erlang/OTP 25.
  describe.each([
    {
      at: 'their lower bounds',
      numbers: [0, -5, 0, -(2 ** 31), 0, 1, 0, 1, 0],
      per: '800000000000000000000000000000000000abcd80ff00123456a0',
      uper: '800000000000000000000000000000000000000000000000000000000000000000000000055e6c07f848d15a80',
    },
    {
      at: 'their upper bounds',
      numbers: [2 ** 24 - 1, 2 ** 24 - 1, 2 ** 32 - 1, 2 ** 31 - 1, 2 ** 40 - 1, 2 ** 48, 4e12, 65535, 2 ** 31 - 1],
      per: 'c0ffffffc001000004c0ffffffffc0ffffffff80ffffffffffa0ffffffffffff5003a352944000fffe607fffffffabcd80ff00123456a0',
      uper: 'ffffffc000013fffffffffffffffffffffffffffffffffffffdd1a94a20007fff3fffffffd5e6c07f848d15a80',
    },
    {
      at: 'the first values of another octet, or of the extension',
      numbers: [256, 65531, 2 ** 24, 0, 2 ** 32, 2 ** 40 + 1, 4e12 + 1, 257, 2 ** 31],
      per: 'a0010080010000c001000000c080000000800100000000a0010000000000800603a352944001010080050080000000abcd80ff00123456a0',
      uper: '8000800040000040000020000000004000000000400000000020c0746a52880020201050080000000abcd80ff091a2b5',
    },
  ])('at $at', ({ numbers, ...encodings }) => {
    const value = {
      lead: true,
      ...Object.fromEntries(numbers.map((number, at) => ['abcdefghi'[at], number])),
      ...strings,
    };

    test.each(['per', 'uper'])('in %s', (rule) => {
      expect(toHex(Widths_PDU.encode(value, rule))).toBe(encodings[rule]);
      expect(Widths_PDU.decode(fromHex(encodings[rule]), rule)).toEqual(value);
    });
  });

  test.each(['per', 'uper'])('%s writes no unused bit of a string', (rule) => {
    const numbers = { lead: true, a: 0, b: 0, c: 0, d: 0, e: 0, f: 1, g: 0, h: 1, i: 0 };
    const soiled = { j: { bytes: fromHex('abcdff'), length: 17 }, l: { bytes: fromHex('123456bf'), length: 27 } };
    const clean = Widths_PDU.encode({ ...numbers, ...strings }, rule);
    expect(Widths_PDU.encode({ ...numbers, ...strings, ...soiled }, rule)).toEqual(clean);
  });
});

describe('generated and table-driven codecs agree', () => {
  const spans = [0, 1, 2, 254, 255, 256, 65534, 65535, 65536];
  for (const bits of [23, 24, 25, 31, 32, 33, 40, 47, 48, 49]) spans.push(2 ** bits - 2, 2 ** bits - 1);
  const names = (count) => Array.from({ length: count }, (_, at) => `n${at}`);
  const leaves = ['', ', ...'].flatMap((marker) => [
    ...spans.flatMap((span) => [0, -7, 2 ** 31 - 3].map((min) => `INTEGER (${min}..${min + span}${marker})`)),
    ...[1, 2, 3, 13, 256, 300].map((count) => `ENUMERATED { ${names(count)}${marker} }`),
    ...[1, 3, 256].map((count) => `CHOICE { ${names(count).map((name) => `${name} BOOLEAN`)}${marker} }`),
    ...[1, 8, 9, 16, 17, 24, 25, 520].map((size) => `BIT STRING (SIZE (${size}${marker}))`),
    ...[1, 2, 3, 4, 64, 65].map((size) => `OCTET STRING (SIZE (${size}${marker}))`),
    ...['2', '0..2', '1..256', '1..300', '0..65535'].map((size) => `SEQUENCE (SIZE (${size}${marker})) OF BOOLEAN`),
    `BIT STRING { one (1) } (SIZE (5${marker}))`,
  ]);
  const holders = leaves.map((leaf, at) => `T${at} ::= SEQUENCE { a BIT STRING (SIZE (0..7)), b ${leaf}, c BOOLEAN }`);
  const rules = ['per', 'uper', 'cper', 'cuper'];
  const [generated, tabled] = both(holders.join('\n'), rules);

  test.each(leaves.map((leaf, at) => [leaf.slice(0, 60), `T${at}`]))('on %s', (_, name) => {
    for (let index = 0; index < 3; index++) {
      for (const pair of [
        ['per', 'cper'],
        ['uper', 'cuper'],
      ]) {
        expect(checkAgreement(generated[name], tabled[name], pair, index, 3)).toEqual([]);
      }
    }
  });
});

bothCodecs('the last fields of a long input', (compileModule) => {
  const { Long_PDU } = compileModule(
    `Long ::= SEQUENCE {
      bulk OCTET STRING (SIZE (2000)), tail SEQUENCE { a INTEGER (0..5), b INTEGER (0..4294967295), c OCTET STRING (SIZE (1)) },
      ..., last BOOLEAN
    }`,
    { rules: ['per', 'uper'] },
  );
  const bulk = new Uint8Array(2000);
  const tail = { a: 5, b: 0x01020304, c: fromHex('ff') };
  // X.691 19.7 to 19.9, and 11.5.7.4 for the count of octets.
  const ENCODINGS = {
    per: `80${'00'.repeat(2000)}b801020304ff010180`,
    uper: `80${'00'.repeat(1999)}50102030 4ff0101800`,
  };

  test.each(['per', 'uper'])('are read in %s up to its very end, and no further', (rule) => {
    const bytes = fromHex(ENCODINGS[rule]);
    expect(Long_PDU.decode(bytes, rule)).toEqual({ bulk, tail, last: true });
    for (let cut = 1; cut < 12; cut++) {
      expect(refusal(() => Long_PDU.decode(bytes.subarray(0, -cut), rule))).toMatch(/^TRUNCATED/);
    }
  });
});

describe('limits.depth, where generated code does not count each level', () => {
  const SCHEMA = `
    PART ::= CLASS { &id INTEGER (0..3) UNIQUE, &Type } WITH SYNTAX { &Type IS &id }
    Parts PART ::= { { Tree IS 1 } | { Flat IS 2 } }
    Flat ::= SEQUENCE { a SEQUENCE OF CHOICE { b SEQUENCE { c BOOLEAN } } }
    Tree ::= SEQUENCE { id PART.&id ({Parts}), inner SEQUENCE { part PART.&Type ({Parts}{@id}), flat Flat OPTIONAL } }`;
  const CALLBACK = '--<OSS.DataCallback Test.Flat.a "onList">--';
  const flat = { a: [{ kind: 'b', value: { c: true } }] };
  const leaf = { id: 2, inner: { part: { kind: 'Flat', value: flat } } };
  const tree = { id: 1, inner: { part: { kind: 'Tree', value: leaf }, flat } };

  describe.each([{}, { partial: true }])('with %j', (options) => {
    const [generated, tabled] = both(`${options.partial ? CALLBACK : ''}\n${inModule(SCHEMA)}`, ['uper'], options);

    test.each([
      ['Flat', flat, 4],
      ['Tree', leaf, 6],
      ['Tree', tree, 8],
    ])('lets a %s through at just its own depth', (name, value, depth) => {
      const bytes = generated[name].encode(value, 'uper');
      for (const [method, input, output] of [
        ['encode', value, bytes],
        ['decode', bytes, value],
      ]) {
        const run = (pdus, limit) => pdus[name][method](input, 'uper', { limits: { depth: limit } });
        for (let limit = depth; limit < depth + 12; limit++) expect(run(generated, limit)).toEqual(output);
        for (let limit = 0; limit < depth; limit++) {
          const { code, path } = thrownBy(() => run(generated, limit));
          expect({ code, path }).toEqual({ code: 'LIMIT', path: thrownBy(() => run(tabled, limit)).path });
        }
      }
    });
  });
});

test('nameless types that are alike share a function, and those that differ in a bound or a name do not', () => {
  const { Pair_PDU } = compileModule(
    `Pair ::= SEQUENCE {
      a SEQUENCE { x INTEGER (0..2), y BOOLEAN }, b SEQUENCE { x INTEGER (0..2), y BOOLEAN },
      c SEQUENCE { x INTEGER (0..3), y BOOLEAN }, d SEQUENCE { z INTEGER (0..2), y BOOLEAN }
    }`,
    { rules: ['uper'] },
  );
  const inner = { x: 0, y: false };
  expect(Pair_PDU.decode(fromHex('0300'), 'uper')).toEqual({
    a: inner,
    b: inner,
    c: { x: 3, y: false },
    d: { z: 0, y: false },
  });
  expect(refusal(() => Pair_PDU.decode(fromHex('1800'), 'uper'))).toBe('CONSTRAINT b.x');
  expect(refusal(() => Pair_PDU.decode(fromHex('0060'), 'uper'))).toBe('CONSTRAINT d.z');
});
