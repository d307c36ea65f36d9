// Tests of presence. Those that are neighbouring bits of one word are taken together.
import { code, hex, join, type Code } from './code.js';

export interface Flag {
  test: Code;
  /** If the test is of one bit of a variable. */
  word?: Code;
  shift?: number;
}

export function bitFlag(word: Code, shift: number): Flag {
  return { test: code`${word} & ${hex(2 ** shift)}`, word, shift };
}

/** Each stretch of bits as its last flag and its length. */
function stretchesOf(flags: Flag[]): [last: Flag, count: number][] {
  const stretches: [Flag, number][] = [];
  for (const flag of flags) {
    const open = stretches.at(-1);
    if (flag.word !== undefined && open?.[0].word === flag.word && open[0].shift === flag.shift! + 1) {
      open[0] = flag;
      open[1]++;
    } else stretches.push([flag, 1]);
  }
  return stretches;
}

const bitsOf = ({ word, shift }: Flag, count: number): Code => code`${word!} & ${hex((2 ** count - 1) * 2 ** shift!)}`;

/** A test that is truthy if any of them is. */
export function anyOf(flags: Flag[]): Code {
  return join(
    stretchesOf(flags).map(([last, count]) => (last.word === undefined ? last.test : bitsOf(last, count))),
    ' || ',
  );
}

/** A number with a bit for each, the first on top. */
export function packed(flags: Flag[]): Code {
  let place = flags.length;
  const terms = stretchesOf(flags).map(([last, count]) => {
    place -= count;
    if (last.word === undefined) return code`(${last.test} ? ${hex(2 ** place)} : 0)`;
    const down = last.shift! - place;
    return down < 0 ? code`(${bitsOf(last, count)}) << ${-down}` : code`(${bitsOf(last, count)}) >> ${down}`;
  });
  return join(terms, ' | ');
}
