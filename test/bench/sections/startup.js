// Short commands, beside a Node process that does nothing.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { atMost, factor, rounded, table } from '../support/figures.js';
import { bareNode, inTurn, runNode } from '../support/processes.js';
import { ASN1TS, load, moduleOf, scratchFile, scratchPath } from '../support/project.js';
import { FERRY, workloadNamed, WORKLOADS } from '../support/workloads.js';

/** Imports the module of the whole schema, and decodes its first message that is one of the default PDUs. */
async function importing(workload) {
  const path = moduleOf(workload);
  const { pdus } = await load(path);
  const { type, hex } = (await workload.messages()).find((message) => message.type in pdus);
  const script = scratchFile(
    'import.js',
    `import { pdus } from '${pathToFileURL(path)}';
     pdus['${type}'].decode(Buffer.from('${hex}', 'hex'), '${workload.rule}');`,
  );
  return () => runNode(script);
}

/** By `require`, as the command line does: `import` takes longer. */
function loadingTsMorph() {
  const path = createRequire(ASN1TS).resolve('ts-morph');
  const script = scratchFile('ts-morph.cjs', `require(${JSON.stringify(path)});`);
  return () => runNode(script);
}

async function converting() {
  const { Departure } = (await load(moduleOf({ name: 'ferry', files: [FERRY], rule: 'uper' }))).pdus;
  const value = { vessel: 'Skua', berth: 3, reports: [{ id: 2, body: { kind: 'Delay', value: 15 } }] };
  const input = scratchFile('departure.uper', Departure.encode(value, 'uper'));
  return () => {
    const run = runNode(
      ASN1TS,
      'convert',
      FERRY,
      '-type',
      'Departure',
      '-from',
      'uper',
      '-to',
      'json',
      '-input',
      input,
    );
    assert.deepEqual(JSON.parse(run.output), { ...value, reports: [{ id: 2, body: 15 }] });
    return run;
  };
}

export async function startup() {
  const large = workloadNamed('nr-rrc') ?? WORKLOADS[0];
  const labels = {
    bare: 'A bare Node start',
    tsMorph: 'Loading ts-morph, and nothing else',
    compile: 'Compiling a small schema',
    import: `Importing ${large.name} and decoding a message`,
    convert: '`convert` with a small schema',
  };
  const costs = inTurn(21, {
    bare: bareNode,
    tsMorph: loadingTsMorph(),
    compile: () => runNode(ASN1TS, FERRY, '-uper', '-json', '-output', scratchPath('small')),
    import: await importing(large),
    convert: await converting(),
  });
  const { bare } = costs;
  const ratio = (name) => costs[name].elapsed / bare.elapsed;
  const rows = Object.entries(costs).map(([name, { elapsed, cpu }]) => [
    labels[name],
    ...[rounded(1000 * elapsed), factor(ratio(name))],
    ...[rounded(1000 * cpu), factor(cpu / bare.cpu)],
  ]);
  return {
    tables: [table(['Command', 'Elapsed, ms', 'Ratio', 'CPU, ms', 'Ratio'], rows)],
    targets: [
      atMost(`${labels.compile}, beyond a bare start`, costs.compile.elapsed - bare.elapsed, 0.5, ' s'),
      atMost(`${labels.compile}, beyond loading ts-morph`, costs.compile.elapsed - costs.tsMorph.elapsed, 0.5, ' s'),
      atMost(`${labels.import}, over a bare start`, ratio('import'), 5),
      atMost(`${labels.convert}, over a bare start`, ratio('convert'), 4),
    ],
  };
}
