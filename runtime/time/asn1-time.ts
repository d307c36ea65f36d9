// UTCTime (X.680 47) and GeneralizedTime (X.680 46).
import { Asn1Error, show } from '../core/error.js';
import { dayNumber, daysInMonth, digits, MILLISECONDS_A_DAY } from './calendar.js';

export type Asn1TimeVariant = 'UTCTime' | 'GeneralizedTime';

export interface Moment {
  /** Milliseconds from 1970 to the start of its minute, as the clock shows it. */
  minute: number;
  /** 60 in a leap second. */
  second: number;
  /** The digits of a fraction of a second, without trailing zeros. */
  fraction: string;
  /** Minutes ahead of UTC; undefined for a local time. */
  offset: number | undefined;
}

const UTC_TIME = /^(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)?()(Z|[+-]\d{4})$/;
const GENERALIZED_TIME = /^(\d{4})(\d\d)(\d\d)(\d\d)(?:(\d\d)(\d\d)?)?(?:[.,](\d+))?(Z|[+-]\d\d(?:\d\d)?)?$/;

/** RFC 5280's reading of two digits. X.680 names no century, but a leap year needs one. */
export const FIRST_UTC_YEAR = 1950;

function pairAt(text: string, at: number): number {
  const high = text.charCodeAt(at) - 0x30;
  const low = text.charCodeAt(at + 1) - 0x30;
  return high >>> 0 > 9 || low >>> 0 > 9 ? 100 : 10 * high + low;
}

/** X.690 11.7.3 and 11.7.4: a full stop, and digits up to `end` of which the last is no zero. */
function isCanonicalFraction(text: string, start: number, end: number): boolean {
  if (end - start < 2 || text.charCodeAt(start) !== 0x2e || text.charCodeAt(end - 1) === 0x30) return false;
  for (let at = start + 1; at < end; at++) if ((text.charCodeAt(at) - 0x30) >>> 0 > 9) return false;
  return true;
}

/** A quick yes for nearly every time in real data: in UTC, and in the canonical form. */
export function isPlainUtc(variant: Asn1TimeVariant, text: string): boolean {
  const at = variant === 'UTCTime' ? 0 : 2;
  const last = text.length - 1;
  if (last < at + 12 || text.charCodeAt(last) !== 0x5a) return false;
  if (last > at + 12 && (at === 0 || !isCanonicalFraction(text, at + 12, last))) return false;
  const century = at === 0 ? 20 : pairAt(text, 0);
  const year = pairAt(text, at);
  const month = pairAt(text, at + 2);
  const day = pairAt(text, at + 4);
  if (century > 99 || year > 99 || month < 1 || month > 12 || day < 1) return false;
  if (day > daysInMonth(100 * century + year, month)) return false;
  return pairAt(text, at + 6) < 24 && pairAt(text, at + 8) < 60 && pairAt(text, at + 10) < 60;
}

export function withoutTrailingZeros(fraction: string): string {
  let end = fraction.length;
  while (fraction[end - 1] === '0') end--;
  return fraction.slice(0, end);
}

/** Multiplies a decimal fraction by 60, exactly and in linear time. */
export function timesSixty(fraction: string): [whole: number, fraction: string] {
  const product: number[] = [];
  let carry = 0;
  for (let at = fraction.length - 1; at >= 0; at--) {
    carry += 60 * (fraction.charCodeAt(at) - 0x30);
    if (product.length > 0 || carry % 10 !== 0) product.push(carry % 10);
    carry = Math.floor(carry / 10);
  }
  return [carry, product.reverse().join('')];
}

/** Undefined if the text is not a time of this type, or names a day or an hour that does not exist. */
export function parseMoment(variant: Asn1TimeVariant, text: string): Moment | undefined {
  const match = (variant === 'UTCTime' ? UTC_TIME : GENERALIZED_TIME).exec(text);
  if (match === null) return undefined;
  const [written, month, day, hour] = match.slice(1, 5).map(Number) as [number, number, number, number];
  const year = variant === 'UTCTime' ? FIRST_UTC_YEAR + ((written + 50) % 100) : written;
  let [minute, second, fraction] = [Number(match[5]), Number(match[6]), match[7] ?? ''];
  if (match[5] === undefined) [minute, fraction] = timesSixty(fraction);
  if (match[6] === undefined) [second, fraction] = timesSixty(fraction);
  fraction = withoutTrailingZeros(fraction);
  if (month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month) || minute > 59 || second > 60)
    return undefined;
  // X.690 11.7.5 and 11.8.3 forbid 24 for the end of a day in the canonical rules, so others may send it.
  if (hour > 24 || (hour === 24 && (minute > 0 || second > 0 || fraction !== ''))) return undefined;
  const zone = match[8];
  const [hoursAhead, minutesAhead] = [Number(zone?.slice(1, 3) ?? 0), Number(zone?.slice(3) ?? 0)];
  if (hoursAhead > 23 || minutesAhead > 59) return undefined;
  const offset = zone === undefined ? undefined : (zone[0] === '-' ? -1 : 1) * (60 * hoursAhead + minutesAhead);
  return {
    minute: dayNumber(year, month, day) * MILLISECONDS_A_DAY + (60 * hour + minute) * 60_000,
    second,
    fraction,
    offset,
  };
}

/** X.690 11.7 and 11.8: in UTC, with seconds, and no trailing zeros. Undefined if the type cannot say that. */
export function canonicalMoment(
  variant: Asn1TimeVariant,
  { minute, second, fraction, offset }: Moment,
): string | undefined {
  if (offset === undefined) return undefined;
  const date = new Date(minute - offset * 60_000);
  const year = date.getUTCFullYear();
  if (variant === 'GeneralizedTime' && (year < 0 || year > 9999)) return undefined;
  if (variant === 'UTCTime' && (year < FIRST_UTC_YEAR || year >= FIRST_UTC_YEAR + 100)) return undefined;
  const text = date
    .toISOString()
    .slice(variant === 'UTCTime' ? 2 : 0, 16)
    .replace(/\D/g, '');
  return `${text}${digits(second, 2)}${fraction && `.${fraction}`}Z`;
}

export function noCanonicalForm(text: string, { offset }: Moment): Asn1Error {
  const why =
    offset === undefined ? 'is a local time; end it with Z or an offset' : 'falls outside the years of its type in UTC';
  return new Asn1Error('INVALID_VALUE', `a canonical rule writes times in UTC, and ${show(text)} ${why}`);
}
