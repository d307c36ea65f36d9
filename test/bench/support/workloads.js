// A workload is a schema, a rule and a mix of messages, each `{ type, hex }`.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { rootCertificates } from 'node:tls';
import { bytesFromHex, generateValues } from 'asn1ts/runtime';
import { load, moduleOf, ROOT, scratchFile } from './project.js';

export const CORPUS = process.env.ASN1TS_CORPUS ?? join(ROOT, '../shared/corpus');
export const hasCorpus = existsSync(join(CORPUS, 'specs'));
export const FERRY = join(ROOT, 'samples/first/ferry.asn');
export const BILLING = join(ROOT, 'test/bench/schemas/billing.asn');

export const toHex = (bytes) => Buffer.from(bytes).toString('hex');

function vectorsOf(name) {
  return [`real-${name}.jsonl`, `generated-${name}.jsonl`]
    .map((file) => join(CORPUS, 'vectors', file))
    .filter(existsSync)
    .flatMap((path) => readFileSync(path, 'utf8').trim().split('\n'))
    .map((line) => JSON.parse(line));
}

function published(name, rule, only = /\.asn$/) {
  const folder = join(CORPUS, 'specs', name);
  const files = readdirSync(folder).filter((file) => only.test(file));
  return {
    name,
    rule,
    files: files.sort().map((file) => join(folder, file)),
    async messages() {
      const { pdus } = await load(timedModule(this));
      return vectorsOf(name)
        .filter(({ encodings }) => rule in encodings)
        .map(({ type, exact, encodings: { [rule]: hex } }) => {
          // Only a message in the form that encoders write can be checked by encoding it again.
          return {
            type,
            hex: exact ? hex : toHex(pdus[type].encode(pdus[type].decode(bytesFromHex(hex), rule), rule)),
          };
        });
    },
    get types() {
      return [...new Set(vectorsOf(name).map(({ type }) => type))];
    },
  };
}

function generated(name, rule, file, type) {
  return {
    name,
    rule,
    files: [file],
    types: [type],
    async messages() {
      const pdu = (await load(timedModule(this))).pdus[type];
      return generateValues(pdu, { count: 50, seed: 1 }).map((value) => ({
        type,
        hex: toHex(pdu.encode(value, rule)),
      }));
    },
  };
}

const roots = {
  name: 'root-certificates',
  rule: 'der',
  files: [join(ROOT, 'test/bench/schemas/certificate.asn')],
  types: ['Certificate'],
  messages: async () =>
    rootCertificates.map((pem) => ({
      type: 'Certificate',
      hex: Buffer.from(pem.replace(/-----.*?-----/g, ''), 'base64').toString('hex'),
    })),
};

/** The first is always the certificates. */
export const WORKLOADS = hasCorpus
  ? [
      published('x509', 'der'),
      published('tap3', 'ber', /^TAP/),
      published('its-cam', 'uper'),
      published('nr-rrc', 'uper'),
      published('s1ap', 'per'),
      published('ngap', 'per'),
      published('ieee1609dot2', 'coer'),
    ]
  : [
      roots,
      generated('billing', 'ber', BILLING, 'Usage'),
      generated('billing-uper', 'uper', BILLING, 'Usage'),
      generated('ferry', 'per', FERRY, 'Departure'),
      generated('billing-coer', 'coer', BILLING, 'Usage'),
    ];

export const workloadNamed = (name) => WORKLOADS.find((workload) => workload.name === name);

/** The module whose codecs are timed: the workload's rule and JSON, for the types of its messages. */
export function timedModule(workload, ...flags) {
  return moduleOf(workload, '-json', '-pdu', workload.types.join(), ...flags);
}

let files = 0;

/** The form in which contenders take a mix: on each line, a type and a message in hex. */
export function messagesFile(messages) {
  return scratchFile(`messages-${files++}.txt`, messages.map(({ type, hex }) => `${type} ${hex}\n`).join(''));
}
