// Constrained whole numbers (X.691 11.5), by the shortest way that their bounds allow. `general` is the call that deals
// with every case; it is made only where the short way declines, for an extension, an error or the end of the input.
import type { Bounds } from '../../runtime/per/integers.js';
import { WORD } from '../../runtime/per/variants.js';
import { widthOfOffset } from '../../runtime/per/widths.js';
import { bitLength } from '../../runtime/wire/integer.js';
import { code, type Code } from '../common/code.js';
import type { Scope } from './scope.js';

export interface Range {
  min: number;
  max: number;
  extensible: boolean;
}

const LONGEST_COUNTED = 48;

const isInt32 = (number: number): boolean => (number | 0) === number;

export function rangeOf({ min, max, extensible, representation, bits }: Bounds): Range | undefined {
  if (typeof min !== 'number' || typeof max !== 'number' || min > max) return undefined;
  return representation === 'bigint' || bits > LONGEST_COUNTED ? undefined : { min, max, extensible };
}

/** The bits of the extension bit and the offset together, if they are one word with no padding. */
export function wordWidth({ aligned }: Scope, { min, max, extensible }: Range): number | undefined {
  if (!isInt32(min) || !isInt32(max) || max - min >= 2 ** (WORD - +extensible)) return undefined;
  const width = widthOfOffset(max - min, aligned);
  return width === undefined ? width : width + +extensible;
}

/** X.691 11.5.7.2 and 11.5.7.3: the bits of an offset that starts on an octet boundary. */
export function octetWidth({ aligned }: Scope, { min, max, extensible }: Range): number | undefined {
  const span = max - min;
  if (!aligned || extensible || span < 255 || span > 0xffff || !isInt32(min) || !isInt32(max)) return undefined;
  return span === 255 ? 8 : 16;
}

/** How a wide offset is laid out: in up to 32 bits, or in the aligned variant after a count of its octets. */
function wideLayout({ aligned }: Scope, { min, max, extensible }: Range): { width: number; most?: number } | undefined {
  const bits = bitLength(max - min);
  if (!aligned)
    return bits + +extensible > WORD && bits + +extensible <= 32 ? { width: bits + +extensible } : undefined;
  const most = Math.ceil(bits / 8);
  return bits > 16 ? { width: 32 - Math.clz32(most - 1) + +extensible, most } : undefined;
}

const plus = (min: number, offset: Code): Code => (min === 0 ? offset : code`${min} + ${offset}`);

export function readNumber(scope: Scope, range: Range, general: () => Code): Code {
  const { min, max } = range;
  const fills = (width: number): boolean => max - min === 2 ** width - 1;
  const width = wordWidth(scope, range);
  if (width === 0) return code`${min}`;
  if (width !== undefined) {
    if (fills(width)) return plus(min, code`reader.bits(${width})`);
    return code`reader.root(${width}, ${min}, ${max}) ?? ${general()}`;
  }
  const octets = octetWidth(scope, range);
  if (octets !== undefined && fills(octets)) return plus(min, code`reader.alignedBits(${octets})`);
  if (octets !== undefined) return code`reader.alignedRoot(${octets}, ${min}, ${max}) ?? ${general()}`;
  const wide = wideLayout(scope, range);
  if (wide === undefined) return general();
  if (wide.most === undefined) return code`$.perReadLong(reader, ${wide.width}, ${min}, ${max}) ?? ${general()}`;
  return code`$.perReadCounted(reader, ${wide.width}, ${wide.most}, ${min}, ${max}) ?? ${general()}`;
}

/** A statement. V8 does not know that a call gives a boolean, and a comparison takes far less code than `!` then does. */
export function unless(short: Code, general: Code): Code {
  return code`if (${short} === false) ${general}`;
}

/** A statement. */
export function writeNumber(scope: Scope, range: Range, value: Code, general: () => Code): Code {
  const { min, max } = range;
  const width = wordWidth(scope, range);
  if (width !== undefined) {
    if (!range.extensible) return code`writer.bounded(${value}, ${width}, ${min}, ${max})`;
    return unless(code`writer.root(${value}, ${width}, ${min}, ${max})`, general());
  }
  const wide = wideLayout(scope, range);
  if (wide === undefined) return general();
  const write = wide.most === undefined ? code`$.perWriteLong` : code`$.perWriteCounted`;
  return unless(code`${write}(writer, ${value}, ${wide.width}, ${min}, ${max})`, general());
}

/** The index of one of `count` alternatives or enumerations, with no extension bit. */
export function readIndexBelow(scope: Scope, count: number): Code {
  const general = (): Code => code`reader.index(${count})`;
  return count === 0 ? general() : readNumber(scope, { min: 0, max: count - 1, extensible: false }, general);
}
