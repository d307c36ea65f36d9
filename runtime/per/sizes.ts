import type { Interval } from '../schema/constraints.js';
import type { BitStringType, ListType, OctetStringType, StringType } from '../schema/types.js';
import { showRanges } from '../values/describe.js';

/** The effective size constraint of a string or list (X.691 10.3). */
export interface Size {
  readonly min: number;
  readonly max: number;
  readonly extensible: boolean;
  /** X.691 11.9.3.3: a size in the root is a constrained whole number, not a general length determinant. */
  readonly bounded: boolean;
  /** If so, its greatest offset. V8 holds `max` as a float, since it may be `Infinity`. */
  readonly span: number;
}

/** Up to this many elements, an array is made at its full length. Beyond, the count is not trusted. */
export const PREALLOCATED = 64;

export const ANY_SIZE: Size = { min: 0, max: Infinity, extensible: false, bounded: false, span: -1 };

export function size(min = 0, max = Infinity, extensible = false): Size {
  if (min === 0 && max === Infinity && !extensible) return ANY_SIZE;
  const bounded = max < 65536;
  return { min, max, extensible, bounded, span: bounded ? Math.max(max - min, 0) | 0 : -1 };
}

export function sizeOf({ perSize }: BitStringType | OctetStringType | StringType | ListType): Size {
  return perSize === undefined ? ANY_SIZE : size(perSize.min, perSize.max, perSize.extensible);
}

/** The sizes that a type permits, if its bounds do not say it all. */
export function gappedSizes({ permitted }: BitStringType | OctetStringType): Interval[] | undefined {
  return permitted?.sizes !== undefined && permitted.sizes.length > 1 ? permitted.sizes : undefined;
}

/**
 * X.691 16.9 to 16.11 and 17.6 to 17.8: whether `bits` of a BIT STRING or OCTET STRING start on an octet boundary in the
 * aligned variant. By 11.9.3.3, no padding comes before an empty field.
 */
export function padsString({ span }: Size, bits: number): boolean {
  return bits > (span === 0 ? 16 : 0);
}

/** X.691 30.5.6 and 30.5.7: the same for `count` characters, each of `width` bits. */
export function padsCharacters({ min, max }: Size, width: number, count: number): boolean {
  return count > 0 && (min === max ? max * width > 16 : max * width >= 16);
}

export function wrongSize(sizes: Interval[], count: number): string {
  return `expected a size of ${showRanges(sizes)}, found ${count}`;
}

export function wrongInteger(
  min: number | bigint | undefined,
  max: number | bigint | undefined,
  found: string,
): string {
  return `expected an integer in ${showRanges([[min, max]])}, found ${found}`;
}
