/** Source text. Only templates make it, so nothing from a schema can become code. */
export class Code {
  // Without `declare` each of a million fragments would first run an initializer.
  declare readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** A string becomes a quoted literal; a bigint becomes a plain numeral if that is exact. */
export type Piece = Code | string | number | bigint | boolean;

const PLAIN = /^[ !#-&(-;=-[\]-~]*$/;

/** A string literal of printable ASCII alone, safe inside an HTML script too. */
export function quote(text: string): string {
  if (PLAIN.test(text)) return `'${text}'`;
  const escaped = text.replace(/[^ -;=-~]|['\\]/g, (character) =>
    character === "'" || character === '\\'
      ? `\\${character}`
      : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `'${escaped}'`;
}

function textOf(piece: Piece): string {
  if (typeof piece === 'object') return piece.text;
  if (typeof piece === 'string') return quote(piece);
  if (typeof piece === 'bigint' && !Number.isSafeInteger(Number(piece))) return `${piece}n`;
  return Object.is(piece, -0) ? '-0' : String(piece);
}

export function interpolate(parts: TemplateStringsArray, pieces: readonly Piece[]): string {
  let text = parts[0]!;
  for (let at = 0; at < pieces.length; at++) text += textOf(pieces[at]!) + parts[at + 1]!;
  return text;
}

/** An expression or a fragment. What stands between « and » is TypeScript only, and is left out of JavaScript. */
export function code(parts: TemplateStringsArray, ...pieces: Piece[]): Code {
  return new Code(interpolate(parts, pieces));
}

export const NOTHING = new Code('');

export function join(pieces: readonly Piece[], separator: ', ' | ' && ' | ' || ' | ' | ' | ' + ' | ' ' | ''): Code {
  return new Code(pieces.map(textOf).join(separator));
}

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

/** A name made from schema text. */
export function identifier(name: string): Code {
  return new Code(isIdentifier(name) ? name : name.replace(/[^\w$]|^(?=\d)/g, '_'));
}

export function isIdentifier(name: string): boolean {
  return IDENTIFIER.test(name);
}

export function hex(value: number): Code {
  return new Code(`0x${value.toString(16)}`);
}

export type Language = 'ts' | 'js';

/** Resolves the « » marks of generated text. */
export function inLanguage(text: string, language: Language): string {
  // `replace` would give a chain of slices that keeps `text` alive, and is copied once more when it is written.
  return text.split(language === 'ts' ? /[«»]/ : /«[^»]*»/).join('');
}
