// The generated codecs against the native ones, and against the engine's JSON functions.
import { buildPeers } from '../native/cache.js';
import { drawChart } from '../support/chart.js';
import { withContents } from '../support/contents.js';
import { atLeast, factor, forEvery, geometricMean, microseconds, table } from '../support/figures.js';
import { commonGround, nodeContender, race, sweepingAlone } from '../support/race.js';
import { timedModule } from '../support/workloads.js';

async function measure(workload, builds) {
  const all = await withContents(workload, await workload.messages());
  const built = builds.filter(({ absent }) => absent === undefined);
  for (const build of built) build.takesContents = true;
  const { peers, messages } = await commonGround(built, all);
  const contents = messages.flatMap((message) => message.contents).length;
  const outerOnly =
    contents === 0 ? [] : peers.map((peer) => ({ ...peer, name: `${peer.name}, outer`, takesContents: false }));
  const args = [timedModule(workload), workload.rule];
  const decoded = nodeContender('asn1ts', 'asn1ts.js', args);
  const written = nodeContender('written', 'asn1ts.js', [...args, 'written'], ['encode']);
  const json = nodeContender('JSON', 'json.js', [...args, 'engine']);
  const alone = peers.length === 0 ? [] : [decoded, written].map(sweepingAlone);
  const times = await race([decoded, written, json, ...peers, ...outerOnly, ...alone], messages);
  const row = (label, operation, contender) => {
    const timeOf = ({ name }) => times[name]?.[operation];
    const over = (some, ours) => (some.length > 0 ? Math.min(...some.map(timeOf)) / timeOf(ours) : undefined);
    return {
      workload: workload.name,
      label,
      ours: timeOf(contender),
      peers: builds.map(timeOf),
      json: timeOf(json),
      overNative: over(peers, contender),
      overOuter: over(outerOnly, contender),
      overAlone: over(peers, sweepingAlone(contender)),
      overJson: timeOf(json) / timeOf(contender),
    };
  };
  const meanBytes = Math.round(messages.reduce((sum, { hex }) => sum + hex.length / 2, 0) / messages.length);
  const standing = (build) => build.absent ?? (peers.includes(build) ? 'yes' : 'fails on the messages');
  return {
    mix: [
      workload.name,
      workload.rule.toUpperCase(),
      `${messages.length} of ${all.length}`,
      meanBytes,
      contents,
      ...builds.map(standing),
    ],
    rows: [
      row('decode', 'decode', decoded),
      row('encode', 'encode', decoded),
      row('encode, as written', 'encode', written),
    ],
  };
}

function targetsOf(rows) {
  const cases = (key) =>
    rows
      .filter((row) => row[key] !== undefined)
      .map((row) => ({ name: `${row.workload} ${row.label}`, figure: row[key] }));
  const means = [...new Set(rows.map(({ label }) => label))].flatMap((label) => {
    const ratios = rows
      .filter((row) => row.label === label && row.overNative !== undefined)
      .map((row) => row.overNative);
    if (ratios.length === 0) return [];
    return atLeast(`Speed over the faster native peer, geometric mean: ${label}`, geometricMean(ratios), 2);
  });
  return [
    ...means,
    ...forEvery(atLeast, 'Speed over the faster native peer', cases('overNative'), 1),
    ...forEvery(atLeast, 'Speed over JSON', cases('overJson'), 1),
  ];
}

export async function codecs({ workloads }) {
  const builds = await buildPeers(workloads);
  const names = [...new Set(builds.map(({ name }) => name))];
  const results = [];
  for (const workload of workloads) {
    results.push(
      await measure(
        workload,
        builds.filter((build) => build.workload === workload),
      ),
    );
  }
  const rows = results.flatMap((result) => result.rows);
  const cells = ({ workload, label, ours, peers, json, overNative, overOuter, overAlone, overJson }) => [
    workload,
    label,
    ...[ours, ...peers, json].map(microseconds),
    factor(overNative),
    factor(overOuter),
    factor(overAlone),
    factor(overJson),
  ];
  const timed = ['asn1ts', ...names, 'JSON'].map((name) => `${name}, µs`);
  return {
    tables: [
      table(
        ['Workload', 'Rule', 'Messages', 'Mean bytes', 'Contents', ...names],
        results.map(({ mix }) => mix),
      ),
      table(
        ['Workload', 'Operation', ...timed, 'Over native', 'Outer only', 'One thread', 'Over JSON'],
        rows.map(cells),
      ),
    ],
    targets: targetsOf(rows),
    chart: drawChart(rows),
  };
}
