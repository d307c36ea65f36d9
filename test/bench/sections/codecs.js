// The generated codecs against the native ones, and against the engine's JSON functions.
import { buildPeers } from '../native/cache.js';
import { drawChart } from '../support/chart.js';
import { withContents } from '../support/contents.js';
import { atLeast, factor, forEvery, geometricMean, microseconds, table } from '../support/figures.js';
import { commonGround, nodeContender, race } from '../support/race.js';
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
  const times = await race(
    [
      nodeContender('asn1ts', 'asn1ts.js', args),
      nodeContender('written', 'asn1ts.js', [...args, 'written'], ['encode']),
      nodeContender('JSON', 'json.js', [...args, 'engine']),
      ...peers,
      ...outerOnly,
    ],
    messages,
  );
  const row = (label, operation, ours) => {
    const over = (some) =>
      some.length > 0 ? Math.min(...some.map(({ name }) => times[name][operation])) / ours : undefined;
    return {
      workload: workload.name,
      label,
      ours,
      peers: builds.map(({ name }) => times[name]?.[operation]),
      json: times.JSON[operation],
      overNative: over(peers),
      overOuter: over(outerOnly),
      overJson: times.JSON[operation] / ours,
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
      row('decode', 'decode', times.asn1ts.decode),
      row('encode', 'encode', times.asn1ts.encode),
      row('encode, as written', 'encode', times.written.encode),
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
  const cells = ({ workload, label, ours, peers, json, overNative, overOuter, overJson }) => [
    workload,
    label,
    ...[ours, ...peers, json].map(microseconds),
    factor(overNative),
    factor(overOuter),
    factor(overJson),
  ];
  const timed = ['asn1ts', ...names, 'JSON'].map((name) => `${name}, µs`);
  return {
    tables: [
      table(
        ['Workload', 'Rule', 'Messages', 'Mean bytes', 'Contents', ...names],
        results.map(({ mix }) => mix),
      ),
      table(['Workload', 'Operation', ...timed, 'Over native', 'Outer only', 'Over JSON'], rows.map(cells)),
    ],
    targets: targetsOf(rows),
    chart: drawChart(rows),
  };
}
