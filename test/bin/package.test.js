import { isAscii } from 'node:buffer';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, workspace } from '../support/workspace.js';

test('the notices hold the licences of the bundled libraries, and of no others', () => {
  const notices = readFileSync(join(ROOT, 'dist/THIRD-PARTY-NOTICES'), 'utf8');
  expect(notices).toMatch(/^chevrotain [\d.]+ \(Apache-2.0\)\n\nApache License/m);
  for (const name of ['lodash-es', 'saxes', 'xmlchars']) expect(notices).toMatch(new RegExp(`^${name} \\d`, 'm'));
  expect(notices).not.toMatch(/^(ts-morph|commander|vitest) \d/m);
});

test('the bundles are ASCII, which Node reads fastest', () => {
  const chunks = readdirSync(join(ROOT, 'dist/chunks'));
  expect(chunks.length).toBeGreaterThan(0);
  expect(chunks.filter((name) => !isAscii(readFileSync(join(ROOT, 'dist/chunks', name))))).toEqual([]);
});

test('only compiling loads ts-morph', () => {
  const space = workspace({
    'a.asn': 'M DEFINITIONS ::= BEGIN T ::= NULL END',
    'spy.cjs': `process.on('exit', () => console.error(Object.keys(require.cache).some((path) => path.includes('ts-morph'))));`,
  });
  const loads = (...words) => space.node(['-r', './spy.cjs', join(ROOT, 'bin/asn1ts.js'), ...words]).stderr;
  expect([loads('-help'), loads('explain', '43'), loads('a', '-syntaxOnly')]).toEqual(Array(3).fill('false\n'));
  expect(loads('a')).toBe('true\n');
});
