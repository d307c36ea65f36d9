// The native peers: which rules each has, how it is built for a schema, and how the result is run.
import { execFile, spawnSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const driver = (name) => fileURLToPath(new URL(name, import.meta.url));
const gently = (folder, ...command) => promisify(execFile)('nice', command, { cwd: folder, maxBuffer: 1 << 28 });

/** The version that a tool prints, or undefined if it is not installed. */
function versionFrom(pattern, command, ...args) {
  const { error, stdout, stderr } = spawnSync(command, args, { encoding: 'utf8' });
  return error ? undefined : pattern.exec(stdout + stderr)?.[1];
}

/** In a set, Erlang finds a module's types only if its file is named after it. */
function nameInSet(file) {
  const module = /^([A-Z][\w-]*) DEFINITIONS/m.exec(readFileSync(file, 'utf8'))?.[1];
  return module === undefined ? basename(file) : `${module}.asn`;
}

/** Lays out the files as one Erlang module, `Schema`, and gives the arguments that make erlc compile it. */
export function erlcArguments(folder, { files, rule }) {
  for (const file of files) copyFileSync(file, join(folder, nameInSet(file)));
  writeFileSync(join(folder, 'Schema.set.asn'), files.map((file) => `${nameInSet(file)}\n`).join(''));
  return [...(rule === 'der' ? ['-bber', '+der'] : [`-b${rule}`]), 'Schema.set.asn'];
}

export const erlang = {
  name: 'Erlang',
  rules: ['ber', 'der', 'per', 'uper'],
  driver: driver('driver.erl'),
  version() {
    const script = 'io:format("~s ~s", [erlang:system_info(otp_release), code:which(asn1ct)]), halt().';
    return versionFrom(/^(\d+) .*asn1ct\.beam/, 'erl', '-noshell', '-eval', script);
  },
  async build(folder, workload) {
    await gently(folder, 'erlc', ...erlcArguments(folder, workload));
    await gently(folder, 'erlc', this.driver);
  },
  command(folder, messages) {
    // One scheduler that never spins, so that all the CPU time is work.
    const quiet = ['+S', '1', '+sbwt', 'none', '+sbwtdcpu', 'none', '+sbwtdio', 'none'];
    return ['erl', ...quiet, '-noshell', '-pa', folder, '-run', 'driver', 'main', messages];
  },
};

export const asn1c = {
  name: 'asn1c',
  rules: ['ber', 'der', 'uper'],
  driver: driver('driver.c'),
  version: () => versionFrom(/(\d+\.\d+)/, 'cc', '--version') && versionFrom(/v(\d[\d.]+)/, 'asn1c', '-v'),
  async build(folder, { files, rule }) {
    const packed = rule === 'uper';
    // The serial number of a certificate does not fit the `long` that is otherwise used, and is quicker.
    const options = { uper: ['-gen-PER'], der: ['-fwide-types'] }[rule] ?? [];
    await gently(folder, 'asn1c', '-fcompound-names', '-pdu=all', ...options, ...files);
    rmSync(join(folder, 'converter-sample.c'), { force: true });
    const sources = readdirSync(folder).filter((name) => name.endsWith('.c'));
    const flags = ['-O2', '-w', '-I.', ...(packed ? ['-DUPER'] : [])];
    await gently(folder, 'cc', ...flags, '-o', 'driver', this.driver, ...sources, '-lm');
  },
  command: (folder, messages) => [join(folder, 'driver'), messages],
};

export const NATIVE_PEERS = [erlang, asn1c];
