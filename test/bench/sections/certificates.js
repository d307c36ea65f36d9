// Certificates against the JavaScript libraries.
import { atLeast, factor, microseconds, table } from '../support/figures.js';
import { commonGround, nodeContender, race, sweepingAlone } from '../support/race.js';
import { timedModule, WORKLOADS } from '../support/workloads.js';

const LIBRARIES = [
  { ...nodeContender('asn1.js', 'asn1js.js'), wanted: 10 },
  { ...nodeContender('@peculiar/asn1-x509', 'peculiar.js'), wanted: 100 },
];
const OPERATIONS = ['decode', 'encode'];

export async function certificates() {
  const [workload] = WORKLOADS;
  const all = (await workload.messages()).filter(({ type }) => type === 'Certificate');
  const { peers, messages } = await commonGround(LIBRARIES, all);
  if (peers.length < LIBRARIES.length) throw new Error('a library fails on many of the certificates');
  const ours = nodeContender('asn1ts', 'asn1ts.js', [timedModule(workload), 'der']);
  const times = await race([ours, ...peers, sweepingAlone(ours)], messages);
  const over = (name, operation) => times[name][operation] / times.asn1ts[operation];
  const rows = Object.keys(times).map((name) => [
    name,
    ...OPERATIONS.flatMap((operation) => [microseconds(times[name][operation]), factor(over(name, operation))]),
  ]);
  const head = [`${messages.length} of ${all.length} certificates`, 'Decode, µs', 'Ratio', 'Encode, µs', 'Ratio'];
  return {
    tables: [table(head, rows)],
    targets: peers.flatMap(({ name, wanted }) =>
      OPERATIONS.map((operation) => atLeast(`Speed over ${name}: ${operation}`, over(name, operation), wanted)),
    ),
  };
}
