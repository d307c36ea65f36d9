import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { compile } from '../../compiler/compile.js';
import { BIN, ROOT, typeErrors, workspace } from '../support/workspace.js';

const schema = (body, name = 'M') => `${name} DEFINITIONS AUTOMATIC TAGS ::= BEGIN\n${body}\nEND\n`;
const SMALL = schema('T ::= INTEGER (0..7)');

function project(files = { 'a.asn': SMALL }) {
  const space = workspace(files);
  const isNew = (name) => !(name in files) && !['node_modules', 'package.json'].includes(name);
  return {
    ...space,
    cli: (line, options) => space.asn1ts(line.split(' '), options),
    read: (name) => readFileSync(join(space.folder, name), 'utf8'),
    written: (folder = '.') => readdirSync(join(space.folder, folder)).filter(isNew).sort(),
  };
}

test('a large schema, for which V8 is tuned and the file written in pieces, gives what the library does', () => {
  const types = Array.from(
    { length: 1200 },
    (_, n) => `-- № ${n}\nT${n} ::= SEQUENCE { a INTEGER (0..${n}), b BOOLEAN }`,
  );
  const text = schema(types.join('\n'));
  const { cli, read } = project({ 'a.asn': text });
  expect(cli('a -uper')).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(read('a.ts') === compile({ name: 'a.asn', text }, { rules: ['uper'] }).files[0].text).toBe(true);
});

describe('file names', () => {
  test('an input gains .asn unless it ends in a dot, and the last names the output and the listing', () => {
    const { cli, written, read } = project({ 'one.asn': schema('A ::= NULL', 'One'), two: SMALL, 'two.asn': '?' });
    expect(cli('one one.asn two. –listingFile')).toMatchObject({ status: 0, stdout: '', stderr: '' });
    expect(written()).toEqual(['two.lst', 'two.ts']);
    expect(read('two.ts')).toMatch(/A_PDU[^]*T_PDU/);
    expect(read('two.lst')).toMatch(/File "one.asn"[^]*\n {5}2 {2}T ::= INTEGER/);
  });

  test('-output makes folders, and takes a folder or a name with its extension', () => {
    const { cli, written } = project();
    cli('a -js -output gen/deep/x.js -listingFile gen/deep/mine');
    cli('a -output gen/deep/');
    expect(written('gen/deep')).toEqual(['a.ts', 'mine.lst', 'x.d.ts', 'x.js']);
  });

  test.each(['a -output -', 'a -', '-'])('%s prints the module and writes no file', (line) => {
    const { cli, written } = project();
    expect(cli(line, { input: SMALL })).toMatchObject({ status: 0, stdout: expect.stringContaining('T_PDU') });
    expect(written()).toEqual([]);
  });

  test('wildcards that no shell has expanded are expanded', () => {
    const { cli } = project({
      's/a (1).asn': SMALL,
      's/b (2).asn': schema('', 'B'),
      's/c.asn': '?',
      args: '"s/* (?).asn"',
    });
    expect(cli('@args -syntaxOnly -verbose').stderr).toMatch(/^C0284I.*a \(1\).*\nC0284I.*b \(2\).*\nC0285I/);
  });

  test('all missing inputs are named, with a near name', () => {
    const { status, stderr } = project({ 'cards.asn': SMALL }).cli('crads other');
    expect(status).toBe(1);
    expect(stderr).toMatch(/"crads.asn".*Did you mean "cards.asn"\?[^]*"other.asn"/);
  });
});

describe('messages', () => {
  const FAULTY = { 'a.asn': schema('T ::= Nothing'), 'a.ts': 'earlier' };

  test('a failed run counts its errors and leaves earlier output', () => {
    const { cli, read, written } = project(FAULTY);
    const { status, stdout, stderr } = cli('a -listingFile');
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr).toMatch(/^"a.asn", line 2 \(M\): A2\d+E: [^]*\nC0043I: 1 error, 0 warnings and 0 notes.\n$/);
    expect([read('a.ts'), ...written()]).toEqual(['earlier']);
  });

  test('a listing on standard output shows a message under its line', () => {
    expect(project(FAULTY).cli('a -listingFile -').stdout).toMatch(/T ::= Nothing\n\*+ {2}A2\d+E/);
  });

  test('-diagnostics json gives one array, for a fault of the command line too', () => {
    const { cli } = project(FAULTY);
    const given = (line) => JSON.parse(cli(`${line} -diagnostics json`).stderr);
    expect(given('a')).toMatchObject([{ severity: 'error', file: 'a.asn', line: 2, column: 7, module: 'M' }]);
    expect(given('a -bogus')).toMatchObject([{ code: 'L0236S' }]);
  });

  test('colour can be forced, and NO_COLOR beats that', () => {
    const { cli } = project();
    expect(cli('-bogus', { env: { FORCE_COLOR: '1' } }).stderr).toContain('\x1b[');
    expect(cli('-bogus', { env: { FORCE_COLOR: '1', NO_COLOR: '1' } }).stderr).not.toContain('\x1b[');
    expect(cli('-bogus', { env: {} }).stderr).not.toContain('\x1b[');
  });

  test('options for other languages draw notes, and their operands are not taken for files', () => {
    const { cli, written } = project();
    const { status, stderr } = cli('-headerFile a.h a -compat v8.0 -lean -noCodeFile -warningsAsErrors');
    expect(status).toBe(0);
    expect(stderr.match(/(?<=^L2909I: )\S+/gm).sort()).toEqual(['-compat', '-headerFile', '-lean', '-noCodeFile']);
    expect(written()).toEqual(['a.ts']);
    expect(cli('a -lean -now -syntaxOnly').stderr).toBe('');
  });

  test('the limits of a schema can be set', () => {
    const { cli } = project({ 'a.asn': schema('T ::= SET OF SET OF SET OF SET OF NULL') });
    expect(cli('a -maxNesting 2').stderr).toContain('-maxNesting');
    expect(cli('a -maxFileBytes 20').stderr).toContain('-maxFileBytes');
  });
});

test('-check fails, writing nothing, until the output is fresh', () => {
  const { cli, write, read, written } = project();
  expect(cli('a -check')).toMatchObject({ status: 1, stderr: expect.stringContaining('"a.ts" does not exist') });
  expect(written()).toEqual([]);
  cli('a');
  write('a.ts', read('a.ts').replaceAll('\n', '\r\n'));
  expect(cli('a -check')).toMatchObject({ status: 0, stderr: '' });
  expect(cli('a -uper -check')).toMatchObject({ status: 1, stderr: expect.stringContaining('"a.ts" differs') });
});

describe('-test and -minimize', () => {
  const VALUES = {
    'a.asn': schema(`-- It's a pair, /* and more */
      Pair ::= SEQUENCE { n Small, text IA5String DEFAULT "a,  b /** uper$encode$Pair */", set SET OF Small }
      Small ::= INTEGER (0..7)
      pair Pair ::= { n 5, text "a,  b /** uper$encode$Pair */", set { 2, 1 } }
      small Small ::= 3
      loose INTEGER ::= 4`),
  };

  test('the program round-trips each value of a named type in each rule', () => {
    const { cli, node } = project(VALUES);
    cli('a -js -test -der -uper');
    const { status, stdout } = node(['a_test.js']);
    expect(status).toBe(0);
    // X.690 11.5 drops the default and 11.6 sorts the set.
    expect(stdout).toContain('ok pair, der: 300B800105A206020101020102\n');
    expect(stdout).toMatch(/ok small, uper: 60\n4 passed, 0 failed\n$/);
  });

  test('the program fails if a codec is wrong', () => {
    const { cli, node, read, write } = project({ 'a.asn': schema('T ::= ENUMERATED { p, q } t T ::= p') });
    cli('a -js -test -json');
    write('a.js', `${read('a.js')}\nT_PDU.decode = () => 'q';`);
    expect(node(['a_test.js'])).toMatchObject({ status: 1, stdout: expect.stringContaining('FAILED t, json') });
  });

  test('with no values it uses random ones', () => {
    const { cli, node } = project();
    cli('a -js -test -oer');
    expect(node(['a_test.js']).stdout).toMatch(/^ok a random T, oer: 0[0-7]\n1 passed/);
  });

  test('a minimized module is smaller, and behaves the same', () => {
    const { cli, node, read } = project(VALUES);
    cli('a -js -test -ber -uper -oer -json -output long');
    cli('a -js -test -ber -uper -oer -json -output short -minimize');
    expect(read('short.js').length).toBeLessThan(0.9 * read('long.js').length);
    expect(read('short.js')).not.toMatch(/^ |function uper\$/m);
    expect([read('long.d.ts'), read('short.d.ts')].map((text) => text.includes("It's a pair"))).toEqual([true, false]);
    expect(node(['short_test.js'])).toMatchObject({ status: 0, stdout: node(['long_test.js']).stdout });
  });

  test('both pass the strictest tsc', () => {
    const space = project({ ...VALUES, 'b.asn': SMALL });
    space.cli('a -test -minimize -uper -ber -json');
    space.cli('b -test -uper');
    expect(typeErrors(space, ['a_test.ts', 'b_test.ts'])).toBe('');
  });
});

test('-watch compiles after each change, and outlives a fault', async () => {
  const { folder, write, read } = project();
  const child = spawn(process.execPath, [BIN, 'a', '-watch'], { cwd: folder });
  onTestFinished(() => child.kill());
  let said = '';
  child.stderr.on('data', (data) => (said += data));
  const builds = (count) => expect.poll(() => said.split('L2913I').length - 1, { timeout: 60_000 }).toBe(count);
  const save = (text) => {
    write('saved', text);
    renameSync(join(folder, 'saved'), join(folder, 'a.asn'));
  };

  await builds(1);
  save(schema('T ::= Nothing'));
  await builds(2);
  expect(said).toContain('Not compiled');
  expect(read('a.ts')).toContain('T_PDU');
  save(schema('U ::= NULL'));
  await builds(3);
  expect(read('a.ts')).toContain('U_PDU');
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
});

describe('help', () => {
  test('is grouped, has examples, and lists the commands', () => {
    const { status, stdout } = project().cli('--help');
    expect(status).toBe(0);
    expect(stdout).toMatch(/^Usage: asn1ts FILE[^]*\nOutput:\n {2}-output PATH[^]*\n {2}explain [^]*\nExamples:/);
  });

  test('of a command comes by either way', () => {
    const { cli } = project();
    expect(cli('help explain').stdout).toMatch(/^Usage: asn1ts explain/);
    expect(cli('explain -h').stdout).toBe(cli('help explain').stdout);
  });

  test('is a fault of the command line when there are no arguments', () => {
    expect(project().asn1ts([])).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('Usage:') });
  });

  test('-version prints that of the package', () => {
    const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    expect(project().cli('--version').stdout).toBe(`${version}\n`);
  });
});
