// Compiling large schemas, beside Erlang's compiler as far as its source code.
import { mkdirSync } from 'node:fs';
import { erlang, erlcArguments } from '../native/peers.js';
import { atMost, rounded, table } from '../support/figures.js';
import { inTurn, runNode, runProgram } from '../support/processes.js';
import { ASN1TS, scratchPath } from '../support/project.js';
import { hasCorpus, workloadNamed, WORKLOADS } from '../support/workloads.js';

function measure(workload, withErlang) {
  const folder = scratchPath(`compile-${workload.name}`);
  mkdirSync(folder);
  const ours = (...flags) =>
    runNode(ASN1TS, ...workload.files, `-${workload.rule}`, ...flags, '-output', `${folder}/out`);
  const erlc = ['erlc', '+noobj', ...erlcArguments(folder, workload)];
  // Erlang's schedulers spin while they wait, which would count as its work.
  const calm = ['env', 'ERL_FLAGS=+sbwt none +sbwtdcpu none +sbwtdio none'];
  return inTurn(7, {
    typescript: () => ours(),
    javascript: () => ours('-js'),
    ...(withErlang && { erlang: () => runProgram(folder, ...calm, ...erlc) }),
  });
}

export function compile() {
  const withErlang = erlang.version() !== undefined;
  const rows = [];
  const targets = [];
  for (const workload of hasCorpus ? ['nr-rrc', 'ngap'].map(workloadNamed) : WORKLOADS.slice(0, 1)) {
    const { name } = workload;
    const { typescript, javascript, erlang: peer } = measure(workload, withErlang);
    rows.push([
      name,
      ...[typescript.cpu, javascript.cpu, typescript.memory].map(rounded),
      peer ? rounded(peer.cpu) : '',
    ]);
    if (peer && hasCorpus) targets.push(atMost(`CPU time over Erlang's: ${name}`, typescript.cpu / peer.cpu, 1));
    if (name === 'nr-rrc') {
      targets.push(
        atMost('CPU time: nr-rrc', typescript.cpu, 5, ' s'),
        atMost('Memory: nr-rrc', typescript.memory, 1000, ' MB'),
      );
    }
  }
  const head = ['Schema', 'asn1ts, CPU s', 'With `-js`, CPU s', 'Peak memory, MB', '`erlc +noobj`, CPU s'];
  return { tables: [table(head, rows)], targets };
}
