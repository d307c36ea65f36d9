import { spawn } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { rootCertificates } from 'node:tls';
import { inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { presented } from '../../bin/messages/presentation.js';
import { buildDictionaries, CmpscCompressor } from '../../runtime/compress/index.js';
import { BIN } from '../support/workspace.js';
import { BAD_BER, BER, bytes, callsWorkspace, LINE, UPER } from './calls.js';

const SIGNED = `Signed DEFINITIONS ::= BEGIN
  Certificate ::= SEQUENCE { body Body, method Method, seal BIT STRING }
  Body ::= SEQUENCE {
    edition [0] INTEGER DEFAULT 0, serial INTEGER, method Method, from Party, span SEQUENCE (SIZE (2)) OF Moment, to Party,
    key SEQUENCE { method Method, bits BIT STRING },
    extras [3] SEQUENCE OF SEQUENCE { kind OBJECT IDENTIFIER, vital BOOLEAN DEFAULT FALSE, data OCTET STRING } OPTIONAL }
  Method ::= SEQUENCE { kind OBJECT IDENTIFIER, settings ANY OPTIONAL }
  Party ::= SEQUENCE OF SET OF SEQUENCE { kind OBJECT IDENTIFIER, text ANY }
  Moment ::= CHOICE { short UTCTime, long GeneralizedTime }
END`;

test("Node's root certificates go from PEM to JSON and back to the same DER", () => {
  const space = callsWorkspace({ 'signed.asn': SIGNED, 'roots.pem': rootCertificates.join('\n') });
  expect(space.line('convert signed roots.pem -output roots.jsonl').status).toBe(0);
  expect(
    space
      .read('roots.jsonl')
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line).body.span.length),
  ).toEqual(rootCertificates.map(() => 2));
  expect(space.line('convert signed roots.jsonl -output again.pem').status).toBe(0);
  const derOf = (pem) => new X509Certificate(pem).raw.toString('hex');
  expect(
    space
      .read('again.pem')
      .split(/(?=-----BEGIN)/)
      .map(derOf),
  ).toEqual(rootCertificates.map(derOf));
});

test('one message is indented JSON, and several are JSON Lines', () => {
  const space = callsWorkspace();
  const { stdout } = space.line('convert calls -from uper', bytes(UPER, '0000'));
  expect([JSON.parse(stdout), stdout.includes('\n  "id"')]).toEqual([JSON.parse(LINE), true]);
  expect(space.line('convert calls -from ber', bytes(BER, 'ff00', BER)).stdout).toBe(LINE + LINE);
});

test('a fault names its record and offset, and leaves an earlier output as it was', () => {
  const space = callsWorkspace({ 'in.ber': bytes(BER, BAD_BER, BER), 'out.jsonl': 'earlier' });
  const stderr = expect.stringMatching(/L2930E: .*record 2 of "in.ber" \(from byte 15\).*at caller, byte 20/);
  expect(space.line('convert calls in.ber -output out.jsonl')).toMatchObject({ status: 1, stderr });
  expect([space.read('out.jsonl'), space.list()]).toEqual(['earlier', ['in.ber', 'out.jsonl']]);
  expect(space.line('convert calls in.ber -output out.jsonl -keepGoing')).toMatchObject({ status: 1, stderr });
  expect(space.read('out.jsonl')).toBe(LINE + LINE);
});

test('each line of hex is a message, so -keepGoing finds the next in PER too', () => {
  const outcome = callsWorkspace().line('convert calls -from uper -keepGoing', `${UPER}\n0007\n${UPER}\n`);
  expect(outcome).toMatchObject({
    stdout: LINE + LINE,
    stderr: expect.stringContaining('record 2 of standard input (line 2)'),
  });
});

test('the records of several files share one header, and come back from it', () => {
  const space = callsWorkspace({ 'a.ber': bytes(BER.repeat(300)), 'b.uper': bytes(UPER) });
  space.line('convert calls a.ber b.uper -output all.csv -separator ;');
  expect(space.read('all.csv').match(/caller/g)).toHaveLength(1);
  expect(space.line('convert calls all.csv -to uper -outputFormat hex').stdout).toBe(`${UPER}\n`.repeat(301));
});

test('threads write and say what one thread does, in the same order', () => {
  const lineOf = (id) => LINE.replace('7', id);
  const ids = [...Array(12).keys()].map((id) => id + 10);
  const files = ids.map((id) => [`in/${id}.json`, lineOf(id).repeat(id === 10 ? 2000 : 1) + (id % 5 ? '' : '{}\n')]);
  const space = callsWorkspace(Object.fromEntries(files));
  const [one, three] = [1, 3].map((jobs) => space.line(`convert calls -input in -keepGoing -jobs ${jobs}`));
  expect(one.stdout).toBe(lineOf(10).repeat(1999) + ids.map(lineOf).join(''));
  expect(three).toMatchObject({ status: 1, stdout: one.stdout, stderr: one.stderr });
  expect(space.line('convert calls -input in -jobs 2 -to ber -output out/').status).toBe(1);
  expect(space.list()).toEqual(['in']);
});

test('-path gives the elements of a list', () => {
  const space = callsWorkspace({ 'a.ber': bytes(BER), 'b.uper': bytes(UPER) });
  expect(space.line('convert calls a.ber b.uper -path cells').stdout).toBe('5\n5\n');
  expect(space.line('convert calls a.ber -path caller').status).toBe(2);
});

test('-compress writes frames of zlib, which -expand reads', () => {
  const space = callsWorkspace({ 'a.json': LINE });
  space.line('convert calls a.json -to ber -compress -output a.bin');
  expect(inflateSync(space.read('a.bin', null).subarray(2))).toEqual(bytes(BER));
  expect(space.line('convert calls a.bin -from ber -expand -compact').stdout).toBe(LINE);
});

test('-compress cmpsc writes frames that the library expands with the same dictionaries, and -expand reads', () => {
  const dictionaries = buildDictionaries(Array(20).fill(bytes(BER)), 9);
  const space = callsWorkspace({ 'a.json': LINE, dictionaries });
  const outcome = space.line('convert calls a.json -to ber -compress cmpsc -dictionary dictionaries -output a.bin');
  expect(outcome).toMatchObject({ status: 0, stderr: '' });
  const frame = space.read('a.bin', null);
  expect(frame.length).toBeLessThan(bytes(BER).length);
  const [original, compressed] = frame;
  expect(compressed).toBe(frame.length - 2);
  expect(Buffer.from(new CmpscCompressor(9, dictionaries).decompress(frame.subarray(2), original))).toEqual(bytes(BER));
  expect(space.line('convert calls a.bin -from ber -expand cmpsc -dictionary dictionaries -compact').stdout).toBe(LINE);
});

test('a record of a live pipe is written before the pipe ends', async () => {
  const child = spawn(process.execPath, [BIN, 'convert', 'calls', '-from', 'ber', '-records'], {
    cwd: callsWorkspace().folder,
  });
  child.stdin.write(bytes(BER));
  expect(String((await once(child.stdout, 'data'))[0])).toBe(LINE);
  child.stdin.end();
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('a terminal gets hex for bytes, and no control character of a message', () => {
  expect(presented(bytes('1b5b'), { rule: 'ber' }, 'M.T', true)).toBe('1b5b\n');
  expect(presented('"a\x1b[2J\x9b\r\u202e"', { rule: 'csv' }, 'M.T', true)).toBe(
    '"a\\u001b[2J\\u009b\\u000d\\u202e"\n',
  );
});

test.each(['-to json', '-from ber -outputFormat pem', '-from ber -set csv.heder=none', '-from ber -compress cmpsc'])(
  '%s is a bad command line',
  (words) => expect(callsWorkspace().line(`convert calls ${words}`, BER)).toMatchObject({ status: 2, stdout: '' }),
);

test('input that decodes both as hex and as raw records draws a warning, which -inputFormat settles', () => {
  const space = callsWorkspace({ 'octet.asn': 'M DEFINITIONS ::= BEGIN Octet ::= INTEGER (0..255) END' });
  expect(space.line('convert octet -from uper', '10')).toMatchObject({
    stdout: '16\n',
    stderr: expect.stringContaining('L2934W'),
  });
  expect(space.line('convert octet -from uper -inputFormat raw', '10')).toMatchObject({
    stdout: '49\n48\n',
    stderr: '',
  });
});
