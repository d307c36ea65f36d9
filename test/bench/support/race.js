// Times contenders in turn. Each operation of each is a process, so that none shares a heap or an optimiser. It is given
// the path of a file of messages. It first prints a line with a 1 for each message that passes its check and a 0 for
// each that does not. Then it answers each line `OPERATION PASSES` with the CPU nanoseconds of so many passes
// and, if it is JavaScript, the bytes of machine code that it now has.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { median } from './figures.js';
import { contenderScript } from './project.js';
import { messagesFile } from './workloads.js';

const SLICE = 60e6;
const ROUNDS = 25;
/** The optimiser reaches a large function late, and times can look level for seconds while it is still at work. */
const WARMING = { block: 500e6, mostBlocks: 60, steadyTime: 0.97, steadyCode: 0.005, mostSteady: 4 };
/** A peer that fails on more of a mix than this is left out, rather than those messages. */
const MOST_DROPPED = 0.2;

/** A contender that is a script in contenders/. */
export function nodeContender(name, script, args = [], operations = ['decode', 'encode']) {
  const path = contenderScript(script);
  return { name, operations, command: (messages, operation) => [process.execPath, path, messages, operation, ...args] };
}

/** The same contender, with V8 freeing buffers on the main thread. It shows a cause; no target is judged by it. */
export function sweepingAlone({ name, operations, command }) {
  const flag = '--no-concurrent-array-buffer-sweeping';
  return { name: `${name}, one thread`, operations, command: (...args) => command(...args).toSpliced(1, 0, flag) };
}

/** A contender with `takesContents` gets those of each message after it: see contents.js. */
async function start({ name, command, takesContents }, messages, operation) {
  const groups = messages.map((message) => (takesContents ? [message, ...message.contents] : [message]));
  const [program, ...args] = command(messagesFile(groups.flat()), operation);
  const child = spawn(program, args, { stdio: ['pipe', 'pipe', 'inherit'] });
  const closed = once(child, 'close');
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const answer = async () => {
    const { done, value } = await lines.next();
    if (done) throw new Error(`${name} ended without an answer`);
    return value;
  };
  const digits = [...(await answer())];
  return {
    name,
    passed: groups.map(({ length }) => digits.splice(0, length).join('') === '1'.repeat(length)),
    async time(operation, passes) {
      child.stdin.write(`${operation} ${passes}\n`);
      const [spent, code = 0] = (await answer()).split(' ').map(Number);
      return { spent, code };
    },
    stop() {
      child.stdin.end();
      return closed;
    },
  };
}

/** Gives the peers that handle most of the messages, and the messages that all of those handle. */
export async function commonGround(peers, messages) {
  const able = [];
  for (const peer of peers) {
    const { passed, stop } = await start(peer, messages, 'decode');
    await stop();
    if (passed.filter((ok) => !ok).length <= MOST_DROPPED * messages.length) able.push({ peer, passed });
  }
  return {
    peers: able.map(({ peer }) => peer),
    messages: messages.filter((_, at) => able.every(({ passed }) => passed[at])),
  };
}

/**
 * Runs blocks until the last few have been no faster than any before and have changed no code. Gives the
 * time of a pass.
 */
async function warm(running, operation) {
  let passes = 1;
  while ((await running.time(operation, passes)).spent < SLICE / 2) passes *= 2;
  let before = { pass: Infinity, code: 0 };
  let steady = 0;
  for (let blocks = 1; blocks <= WARMING.mostBlocks; blocks++) {
    const { spent, code } = await running.time(operation, passes);
    const pass = spent / passes;
    const level = pass > WARMING.steadyTime * before.pass && Math.abs(code - before.code) <= WARMING.steadyCode * code;
    steady = level ? steady + 1 : 0;
    if (steady >= Math.min(blocks / 3, WARMING.mostSteady)) return pass;
    before = { pass: Math.min(pass, before.pass), code };
    passes = Math.ceil(WARMING.block / pass);
  }
  console.error(`${running.name} was still getting faster at ${operation} when its timing began`);
  return before.pass;
}

/** Gives `times[contender][operation]`: the median over the rounds of the CPU nanoseconds for one message. */
export async function race(contenders, messages) {
  const started = [];
  const lanes = [];
  try {
    for (const contender of contenders) {
      const { name, operations = ['decode', 'encode'] } = contender;
      for (const operation of operations) {
        const running = await start(contender, messages, operation);
        started.push(running);
        const failed = messages.findIndex((_, at) => !running.passed[at]);
        if (failed >= 0) throw new Error(`${name} is wrong about the ${messages[failed].type} ${messages[failed].hex}`);
        const passes = Math.ceil(SLICE / (await warm(running, operation)));
        lanes.push({ name, operation, running, passes, slices: [] });
      }
    }
    for (let round = 0; round < ROUNDS; round++) {
      for (const lane of lanes) lane.slices.push((await lane.running.time(lane.operation, lane.passes)).spent);
    }
  } finally {
    await Promise.all(started.map((running) => running.stop()));
  }
  const times = {};
  for (const { name, operation, passes, slices } of lanes) {
    (times[name] ??= {})[operation] = median(slices) / passes / messages.length;
  }
  return times;
}
