// Neighbouring components of a few bits each are read or written as one word, with one test of the input's length.
import { boundsOf, isSmall } from '../../runtime/per/integers.js';
import type { Leaf } from '../../runtime/per/interpreter/leaves.js';
import { WORD } from '../../runtime/per/variants.js';
import { widthOf } from '../../runtime/per/widths.js';
import type { Component, SequenceType, Type } from '../../runtime/schema/types.js';
import { code, hex, join, type Code } from '../common/code.js';
import { targetOf, type Given } from '../common/fields.js';
import { packed, type Flag } from '../common/flags.js';
import type { Writer } from '../common/writer.js';
import { lookupFor, namesFor, needsCheck, readLeaf } from './leaves.js';
import { octetWidth, rangeOf } from './numbers.js';
import type { Scope } from './scope.js';

export interface Field {
  component: Component;
  width: number;
  /** Padding comes before it, so it is the first of its run. */
  aligns: boolean;
}

export type Run = Field[];

export const widthOfRun = (run: Run): number => run.reduce((bits, { width }) => bits + width, 0);

function packedField(scope: Scope, component: Component): Field | undefined {
  const { type, optional, noEncode, noDecode } = component;
  if (optional || noEncode || noDecode) return undefined;
  const bounds = type.kind === 'integer' ? boundsOf(type) : undefined;
  const packs = bounds ? isSmall(bounds, scope.aligned) : type.kind === 'boolean' || type.kind === 'enumerated';
  if (!packs || needsCheck(type)) return undefined;
  const octets = bounds && octetWidth(scope, rangeOf(bounds)!);
  const width = octets ?? widthOf(type, scope.aligned);
  return width ? { component, width, aligns: octets !== undefined } : undefined;
}

/** The components in order: a run of those that pack into a word, or one that does not. */
export function inRuns(scope: Scope, components: Component[]): (Run | Component)[] {
  const parts: (Run | Component)[] = [];
  for (const component of components) {
    const field = packedField(scope, component);
    const last = parts.at(-1);
    if (field === undefined) parts.push(component);
    else if (Array.isArray(last) && !field.aligns && widthOfRun(last) + field.width <= WORD) last.push(field);
    else parts.push([field]);
  }
  return parts;
}

/** `first` is the place of the run's first component in PER's order. At any fault the runtime reads them one by one. */
export function decodeRun(out: Writer, scope: Scope, owner: SequenceType, run: Run, first: number): void {
  const word = code`word${out.fresh()}`;
  const total = widthOfRun(run);
  const faults = [code`${word} < 0`];
  if (run[0]!.aligns) {
    out.line`at = ${run[0]!.component.key};`;
    out.line`reader.align();`;
  }
  out.line`const ${word} = reader.peek(${total});`;
  let shift = total;
  for (const { component, width } of run) {
    const { type } = component;
    const target = targetOf(owner, component);
    shift -= width;
    const field = code`${shift === 0 ? word : code`(${word} >> ${shift})`} & ${hex(2 ** width - 1)}`;
    if (type.kind === 'integer') {
      const { min, max } = type.per as { min: bigint; max: bigint };
      out.line`${target} = ${min === 0n ? field : code`${min} + (${field})`};`;
      if (max - min < 2 ** width - 1) faults.push(code`${target} > ${max}`);
    } else if (type.kind === 'enumerated') {
      out.line`${target} = ${namesFor(scope, type)}[${field}];`;
      if (type.items.length < 2 ** width) faults.push(code`${target} === undefined`);
    } else out.line`${target} = (${word} & ${hex(2 ** shift)}) !== 0;`;
  }
  const reads = run.map(({ component }) => code`${component.key}: ${readLeaf(scope, component.type as Leaf)}`);
  const replay = scope.alike(join(reads, ', '), code`$.perReplay(reader, ${owner.id}, ${first}, ${run.length});`);
  out.line`at = '';`;
  out.line`if (${join(faults, ' || ')}) ${replay}`;
  out.line`else reader.at += ${total};`;
}

function fieldOf(scope: Scope, type: Type, value: Code): Code {
  if (type.kind === 'integer') return code`$.perOffset(${value}, ${type.per!.min!}, ${type.per!.max!})`;
  return type.kind === 'enumerated' ? code`$.perItem(${value}, ${lookupFor(scope, type)})` : code`$.perBit(${value})`;
}

export function encodeFlags(out: Writer, flags: Flag[]): void {
  for (let at = 0; at < flags.length; at += WORD) {
    const some = flags.slice(at, at + WORD);
    out.line`writer.bits(${packed(some)}, ${some.length});`;
  }
}

/** `flags` come just before the run, and must fit the word with it, with no padding between. */
export function encodeRun(out: Writer, scope: Scope, given: Given, run: Run, flags: Flag[]): void {
  const word = code`word${out.fresh()}`;
  if (flags.length > 0) out.line`let ${word} = ${packed(flags)};`;
  run.forEach(({ component, width }, at) => {
    out.line`at = ${component.key};`;
    const field = fieldOf(scope, component.type, given.valueOf(component));
    if (at === 0 && flags.length === 0) out.line`let ${word} = ${field};`;
    else out.line`${word} = (${word} << ${width}) | ${field};`;
  });
  if (run[0]!.aligns) out.line`writer.align();`;
  out.line`writer.bits(${word}, ${flags.length + widthOfRun(run)});`;
}

/** Reads a bitmap a word at a time, and gives the tests that each bit is set and that none is. */
export function decodeFlags(out: Writer, count: number, tested?: boolean[]): { present: Code[]; none: Code } {
  const present: Code[] = [];
  const clear: Code[] = [];
  if (count > WORD) out.line`reader.need(${count});`;
  for (let at = 0; at < count; at += WORD) {
    const width = Math.min(count - at, WORD);
    const word = code`present${out.fresh()}`;
    if (tested?.slice(at, at + width).includes(true) ?? true) out.line`const ${word} = reader.bits(${width});`;
    else out.line`reader.skip(${width});`;
    for (let bit = width - 1; bit >= 0; bit--) present.push(code`${word} & ${hex(2 ** bit)}`);
    clear.push(code`${word} === 0`);
  }
  return { present, none: join(clear, ' && ') };
}
