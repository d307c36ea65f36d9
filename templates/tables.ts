// Writes the tables of a generated module, in the format that runtime/schema/load.ts describes.
import type { Tables } from '../runtime/schema/load.js';
import type { Schema, Type } from '../runtime/schema/types.js';
import { inLanguage, quote, type Language } from './common/code.js';

/** Below these keys are users' values, where a key such as `doc` is just a component's name. */
const VALUE_KEYS = new Set(['default', 'value', 'min', 'max', 'listed', 'rows', 'byRow']);
/** Relations are compared by identity, so each is stored once. */
const RELATION_LISTS = new Set(['needs', 'relations', 'outer']);
const NOT_INHERITED = new Set(['definition', 'instanceOf']);

function isForCompiler(owner: string, property: string): boolean {
  return property === 'doc' || (owner === 'definition' && property === 'identifier');
}

function isKeyOf(name: unknown, key: unknown): boolean {
  return typeof name === 'string' && (name.includes('-') ? name.replaceAll('-', '_') : name) === key;
}

const NAME = /^\w[\w-]*$/;

function scalarText(scalar: unknown): string {
  if (typeof scalar === 'string') {
    if (NAME.test(scalar)) return `"${scalar}"`;
    return JSON.stringify(/^[@&#%!?=^]/.test(scalar) ? `=${scalar}` : scalar);
  }
  if (typeof scalar === 'bigint') return `"#${scalar}"`;
  if (scalar === undefined) return '"?"';
  if (Object.is(scalar, -0)) return '"!-0"';
  return typeof scalar === 'number' && !Number.isFinite(scalar) ? `"!${scalar}"` : String(scalar);
}

function bytesText(bytes: Uint8Array): string {
  return `"%${Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('')}"`;
}

/** An object or array that types may share. Equal ones are one part. */
interface Part {
  node: object;
  key: string;
  /** With the provisional marks of any parts inside it. */
  text: string;
  holdsParts: boolean;
  uses: number;
  /** What is written where it is used. It is provisional until all uses are counted. */
  mark: string;
}

type Properties = Record<string, unknown>;

class TableWriter {
  readonly wanted = new Set<Type>();
  private readonly types: Type[];
  /** Each part comes after those inside it. */
  private readonly byText = new Map<string, Part>();
  private readonly byIdentity = new Map<object, Part>();
  /** The parts met so far inside the one that is being read. */
  private met: Part[] = [];

  constructor(types: Type[]) {
    this.types = types;
  }

  /** Counts the uses of parts in a type, and notes the types that it refers to. */
  count(type: Type): void {
    const own = type as unknown as Properties;
    const base = type.base as Properties | undefined;
    for (const key in own) {
      const value = own[key];
      if (typeof value !== 'object' || value === null || key === 'definition' || value === base?.[key]) continue;
      if (this.isType(value)) this.wanted.add(value);
      else this.partOf(value, key).uses++;
    }
  }

  /** Most parts have one use, and stand there: the numbers of entries are what a compressor can do least with. */
  write(): Tables {
    const shared: string[] = [];
    for (const part of this.byText.values()) {
      const text = part.holdsParts ? this.text(part.node, part.key, false) : part.text;
      part.mark = part.uses === 1 ? text : `"&${this.types.length + shared.push(text) - 1}"`;
    }
    return this.types.map((type) => (this.wanted.has(type) ? this.entryOf(type) : 0)).concat(shared);
  }

  /** It lists all that the type's base does not give it. */
  private entryOf(type: Type): string {
    const own = type as unknown as Properties;
    const base = type.base as Properties | undefined;
    const members: string[] = [];
    for (const key in own) {
      const value = own[key];
      if (key === 'id' || value === undefined || (value === base?.[key] && !NOT_INHERITED.has(key))) continue;
      const part = typeof value === 'object' ? this.byIdentity.get(value!) : undefined;
      members.push(`"${key}":${part?.mark ?? this.text(value, key, false)}`);
    }
    for (const key in base) {
      if (own[key] === undefined && base[key] !== undefined && !NOT_INHERITED.has(key)) members.push(`"${key}":"?"`);
    }
    return `{${members.join(',')}}`;
  }

  private isType(node: object): node is Type {
    return 'id' in node && this.types[node.id as number] === node;
  }

  private partOf(node: object, key: string): Part {
    let part = this.byIdentity.get(node);
    if (part !== undefined) return part;
    const outer = this.met;
    const inner: Part[] = (this.met = []);
    const text = this.text(node, key, false);
    this.met = outer;
    part = this.byText.get(text);
    if (part === undefined) {
      part = { node, key, text, holdsParts: inner.length > 0, uses: 0, mark: `&${this.byText.size}` };
      this.byText.set(text, part);
      for (const held of inner) held.uses++;
    }
    this.byIdentity.set(node, part);
    return part;
  }

  private relation(node: unknown): string {
    const part = this.partOf(node as object, '');
    this.met.push(part);
    return part.mark;
  }

  private text(node: unknown, key: string, insideValue: boolean): string {
    if (typeof node !== 'object' || node === null) return scalarText(node);
    if (this.isType(node)) {
      this.wanted.add(node);
      return `"@${node.id}"`;
    }
    const isValue = insideValue || VALUE_KEYS.has(key);
    if (Array.isArray(node)) {
      const holdsRelations = !isValue && RELATION_LISTS.has(key);
      const items = new Array<string>(node.length);
      for (let at = 0; at < node.length; at++) {
        items[at] = holdsRelations ? this.relation(node[at]) : this.text(node[at], '', isValue);
      }
      return `[${items.join(',')}]`;
    }
    return node instanceof Uint8Array ? bytesText(node) : this.objectText(node as Properties, key, isValue);
  }

  private objectText(node: Properties, key: string, isValue: boolean): string {
    let members = '';
    for (const name in node) {
      const member = node[name];
      if (member === undefined || (!isValue && isForCompiler(key, name))) continue;
      if (members !== '') members += ',';
      if (isValue) members += `${JSON.stringify(name)}:${this.text(member, name, true)}`;
      else if (name === 'key' && isKeyOf(node['name'], member)) members += '"key":"^"';
      else members += `"${name}":${name === 'relation' ? this.relation(member) : this.text(member, name, false)}`;
    }
    return `{${members}}`;
  }
}

/** The tables of the given types and of all that they refer to. */
export function tablesOf(schema: Schema, roots: Iterable<Type>): Tables {
  const writer = new TableWriter(schema.types);
  for (const root of roots) writer.wanted.add(root);
  for (const type of writer.wanted) writer.count(type);
  return writer.write();
}

/**
 * A function, because engines do not compile one until it is called: importing a module does not pay for its tables.
 * It runs to megabytes, so it is given in pieces.
 */
export function tablesFunction(tables: Tables, language: Language): string[] {
  const entries = tables.map((entry, at) => {
    if (entry !== 0) return `\n    ${quote(entry)},`;
    return tables[at - 1] === 0 ? ' 0,' : '\n    0,';
  });
  return [inLanguage('function tables$()«: $.Tables» {\n  return [', language)].concat(entries, '\n  ];\n}\n');
}
