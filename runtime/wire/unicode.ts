import { Asn1Error } from '../core/error.js';
import { showCharacter } from './alphabets.js';
import { decodable, fromCodeUnits, isAscii, readAscii } from './latin1.js';

/** `ignoreBOM` keeps a leading U+FEFF, which is a character of the value. */
const decoder = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const encoder = /* @__PURE__ */ new TextEncoder();
/** From here on, a call of TextEncoder is faster than a loop. */
const LONG = 64;

const isSurrogate = (code: number): boolean => code >= 0xd800 && code <= 0xdfff;

/** Refuses half of a surrogate pair, which is no character. */
export function checkWellFormed(text: string, code: 'INVALID_VALUE' | 'MALFORMED' = 'INVALID_VALUE'): void {
  const lone = /\p{Surrogate}/u.exec(text);
  if (lone === null) return;
  throw new Asn1Error(
    code,
    `expected whole characters, found the lone surrogate ${showCharacter(lone[0].charCodeAt(0))}`,
  );
}

/** The size of a string as ASN.1 counts it: in code points. */
export function countCharacters(text: string): number {
  let count = text.length;
  for (let index = 0; index < text.length; index++) {
    if ((text.charCodeAt(index) & 0xfc00) === 0xd800 && (text.charCodeAt(index + 1) & 0xfc00) === 0xdc00) count--;
  }
  return count;
}

/** The least code point that takes so many continuation octets. */
const LEAST_CODES = [0, 0x80, 0x800, 0x10000];

/** A short text, in less time than a call of TextDecoder takes. Undefined unless it is UTF-8 (RFC 3629, section 4). */
function readShortUtf8(bytes: Uint8Array, start: number, end: number): string | undefined {
  const units: number[] = [];
  for (let at = start; at < end;) {
    let code = bytes[at++]!;
    if (code >= 0x80) {
      const more = Math.clz32(~code << 24) - 1;
      if (more < 1 || more > 3 || at + more > end) return undefined;
      code &= 0x3f >> more;
      for (const stop = at + more; at < stop; at++) {
        if ((bytes[at]! & 0xc0) !== 0x80) return undefined;
        code = (code << 6) | (bytes[at]! & 0x3f);
      }
      if (code < LEAST_CODES[more]! || code > 0x10ffff || isSurrogate(code)) return undefined;
      if (code > 0xffff) {
        units.push(0xd7c0 + (code >> 10));
        code = 0xdc00 | (code & 0x3ff);
      }
    }
    units.push(code);
  }
  return String.fromCharCode(...units);
}

/** Returns the end, or -1 at half of a surrogate pair. */
function writeShortUtf8(text: string, target: Uint8Array, start: number): number {
  let at = start;
  for (let index = 0; index < text.length; index++) {
    let code = text.charCodeAt(index);
    if (code < 0x80) {
      target[at++] = code;
      continue;
    }
    if (isSurrogate(code) && (code = text.codePointAt(index++)!) <= 0xffff) return -1;
    const more = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    target[at++] = (0xff80 >> more) | (code >> (6 * more));
    for (let shift = 6 * more - 6; shift >= 0; shift -= 6) target[at++] = 0x80 | ((code >> shift) & 0x3f);
  }
  return at;
}

export function readUtf8(bytes: Uint8Array, start: number, end: number): string {
  if (end - start <= LONG) {
    const text = isAscii(bytes, start, end) ? readAscii(bytes, start, end) : readShortUtf8(bytes, start, end);
    if (text !== undefined) return text;
  }
  try {
    return decoder.decode(decodable(bytes, start, end));
  } catch {
    throw new Asn1Error('MALFORMED', 'expected UTF-8, found octets that are not');
  }
}

/** Needs room for three octets a UTF-16 unit. Returns the end. */
export function writeUtf8(text: string, target: Uint8Array, at: number): number {
  const end = text.length < LONG ? writeShortUtf8(text, target, at) : -1;
  if (end >= 0) return end;
  checkWellFormed(text);
  return at + encoder.encodeInto(text, target.subarray(at, at + 3 * text.length)).written;
}

/** The octets of a well-formed text in UTF-8. */
export function utf8Length(text: string): number {
  let length = text.length;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= 0x80) length += code < 0x800 || isSurrogate(code) ? 1 : 2;
  }
  return length;
}

/** Characters of two or four octets, the most significant first. With two, surrogate pairs pass, as in UTF-16. */
export function readWide(bytes: Uint8Array, start: number, end: number, width: 2 | 4): string {
  if ((end - start) % width !== 0) {
    throw new Asn1Error('MALFORMED', `expected ${width} octets for each character, found ${end - start} in all`);
  }
  const units = new Uint16Array((end - start) / 2);
  let count = 0;
  for (let at = start; at < end;) {
    let code = 0;
    for (const stop = at + width; at < stop; at++) code = code * 256 + bytes[at]!;
    if (width === 4 && (code > 0x10ffff || isSurrogate(code))) {
      throw new Asn1Error('MALFORMED', `expected a Unicode character, found ${showCharacter(code)}`);
    }
    if (code > 0xffff) units[count++] = 0xd7c0 + (code >> 10);
    units[count++] = code > 0xffff ? 0xdc00 | (code & 0x3ff) : code;
  }
  const text = fromCodeUnits(units.subarray(0, count));
  checkWellFormed(text, 'MALFORMED');
  return text;
}

/** For well-formed text. Returns the end. */
export function writeWide(text: string, target: Uint8Array, at: number, width: 2 | 4): number {
  let end = at;
  for (let index = 0; index < text.length; index++) {
    const code = width === 2 ? text.charCodeAt(index) : text.codePointAt(index)!;
    if (code > 0xffff) index++;
    for (let shift = 8 * width - 8; shift >= 0; shift -= 8) target[end++] = code >> shift;
  }
  return end;
}
