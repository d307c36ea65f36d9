// Short texts take ways of their own. The engine's TextDecoder and TextEncoder say what is right for UTF-8.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readUtf8, writeUtf8 } from '../../../runtime/wire/unicode.js';
import { bothCodecs, fromHex, thrownBy, toHex } from '../../support/compile.js';

const engine = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

function outcome(read) {
  try {
    return read();
  } catch {
    return undefined;
  }
}

test('UTF-8 is read and refused as the engine does, at each boundary of up to four octets', () => {
  const edges = [
    0, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xc1, 0xc2, 0xdf, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5, 0xf8, 0xff,
  ];
  const following = [0x41, 0x80, 0xbf, 0xc0];
  const inputs = edges.flatMap((a) => [
    [a],
    ...edges.flatMap((b) => [[a, b], ...following.flatMap((c) => [[a, b, c], ...following.map((d) => [a, b, c, d])])]),
  ]);
  // A continuation octet stands after the end, where it must not be taken.
  const ours = inputs.map((octets) => outcome(() => readUtf8(Uint8Array.of(...octets, 0x80), 0, octets.length)));
  expect(ours).toEqual(inputs.map((octets) => outcome(() => engine.decode(Uint8Array.from(octets)))));
});

test('any short text is written as the engine writes it, and read back', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary', maxLength: 20 }), (text) => {
      const target = new Uint8Array(1 + 3 * text.length);
      const end = writeUtf8(text, target, 1);
      expect(target.slice(1, end)).toEqual(new TextEncoder().encode(text));
      expect(readUtf8(target, 1, end)).toBe(text);
    }),
    { numRuns: 500, seed: 3629, examples: [['\x7f\x80\u07ff\u0800\ud7ff\ue000\ufeff\uffff\u{10000}\u{10ffff}']] },
  );
});

test.each(['\ud800', 'a\udc00', '\ud800a', '\udc00\ud800'])('the lone surrogate in %j is refused', (text) => {
  expect(thrownBy(() => writeUtf8(text, new Uint8Array(9), 0)).code).toBe('INVALID_VALUE');
});

bothCodecs('a short text', (compileModule) => {
  const { Sized_PDU, Digits_PDU, Moment_PDU } = compileModule(
    'Sized ::= UTF8String (SIZE (2..3)) Digits ::= NumericString Moment ::= GeneralizedTime',
    { rules: ['ber', 'der', 'uper'] },
  );

  test('has its size counted in characters', () => {
    const fits = (text) => outcome(() => Sized_PDU.encode(text, 'der')) !== undefined;
    expect(['ab', 'abc', 'a😀', '😀😀😀'].map(fits)).not.toContain(false);
    expect(['', 'a', '😀', 'abcd', 'abc😀'].map(fits)).not.toContain(true);
  });

  // X.691 30.5.4: the space is 0, and each digit is one more than its value.
  test('has each character checked in PER, wherever it stands', () => {
    expect(toHex(Digits_PDU.encode('12 3459', 'uper'))).toBe('07230456a0');
    expect(Digits_PDU.decode(fromHex('07230456a0'), 'uper')).toBe('12 3459');
    for (const text of ['x234', '1x34', '12x4', '123x', '1\u01323']) {
      expect(thrownBy(() => Digits_PDU.encode(text, 'uper')).code).toBe('CONSTRAINT');
    }
    expect(thrownBy(() => Digits_PDU.decode(fromHex('0423f4'), 'uper'))).toMatchObject({
      code: 'MALFORMED',
      offset: 16,
    });
  });

  // X.690 11.7.3 and 11.7.4.
  test('of a time has its fraction put in the canonical form, or is refused', () => {
    const written = (text) =>
      outcome(() => Moment_PDU.decode(Moment_PDU.encode(`20240229134500${text}Z`, 'der'), 'der').slice(14));
    expect(['.25', '.250', ',25', '.0'].map(written)).toEqual(['.25Z', '.25Z', '.25Z', 'Z']);
    expect(['.', '.2x', '.x2', '25'].map(written)).toEqual([undefined, undefined, undefined, undefined]);
  });
});
