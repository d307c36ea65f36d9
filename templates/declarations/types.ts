import { itemsOf } from '../../runtime/interpreter/lookups.js';
import type { Alternative, Component, SequenceType, Type } from '../../runtime/schema/types.js';
import { identifier, isIdentifier, quote } from '../common/code.js';
import { literal } from '../common/literal.js';
import { indented, writeDoc, type BlockWriter } from './doc.js';
import { shapeBehind, shapeOf, type Needed } from './shapes.js';

const INTEGERS = { number: 'number', mixed: 'number | bigint', bigint: 'bigint' };
const LONGEST_DEFAULT = 60;

type Member = { kind: string; type: Type; doc: string | undefined };

const COMPOUND_KINDS = ['sequence', 'choice', 'list', 'open', 'containing', 'deferred'] as const;
type Compound = Extract<Type, { kind: (typeof COMPOUND_KINDS)[number] }>;

function holdsOthers(type: Type): type is Compound {
  return (COMPOUND_KINDS as readonly string[]).includes(type.kind);
}

function leafText(type: Exclude<Type, Compound>): string {
  switch (type.kind) {
    case 'boolean':
    case 'null':
      return type.kind;
    case 'integer':
      return INTEGERS[type.representation];
    case 'real':
      return type.ieee === undefined ? '$.Real' : 'number';
    case 'enumerated': {
      const names = itemsOf(type).map(({ name }) => quote(name));
      if (type.additions !== undefined) names.push('$.Unknown');
      return names.join(' | ');
    }
    case 'bitString':
      return '$.BitString';
    case 'octetString':
      return 'Uint8Array';
    case 'oid':
    case 'string':
    case 'time':
      return 'string';
  }
}

/** Writes the TypeScript form of types. */
export class TypeWriter {
  private readonly writer: BlockWriter;
  private readonly aliases = new Map<Type, string>();

  constructor(writer: BlockWriter, { shared }: Needed) {
    this.writer = writer;
    const counts = new Map<string, number>();
    for (const shape of shared) {
      const stem = identifier(shape.instanceOf ?? 'Shared').text;
      counts.set(stem, (counts.get(stem) ?? 0) + 1);
      this.aliases.set(shape, `${stem}$${counts.get(stem)}`);
    }
  }

  /** Declares a type that has a name, or that is shared. */
  declare(type: Type): void {
    const { writer } = this;
    const name = this.nameOf(type);
    const start = type.definition === undefined ? '' : 'export ';
    const behind = shapeBehind(type);
    const isAlias = behind !== type && behind.definition !== undefined;
    writeDoc(writer, type.definition?.doc);
    if (type.kind === 'sequence' && !isAlias) {
      writer.write(`${start}interface ${name} `);
      this.sequence(type);
    } else if (isAlias) this.use(behind, `${start}type ${name} = `, ';');
    else this.body(type, `${start}type ${name} = `, ';');
    writer.blankLine();
  }

  /** Writes a type where it is used, between two texts. */
  use(type: Type, before = '', after = ''): void {
    const shape = shapeOf(type);
    const name = this.nameOf(shape);
    if (name === undefined) this.body(shape, before, after);
    else this.writer.write(before + name + after);
  }

  private nameOf(shape: Type): string | undefined {
    return shape.definition?.identifier ?? this.aliases.get(shape);
  }

  /** Each call of the writer costs as much as twenty characters do, so a line goes to it whole where it can. */
  private body(type: Type, before: string, after: string): void {
    if (!holdsOthers(type)) {
      this.writer.write(before + leafText(type) + after);
      return;
    }
    if (before !== '') this.writer.write(before);
    this.compound(type);
    if (after !== '') this.writer.write(after);
  }

  private compound(type: Compound): void {
    switch (type.kind) {
      case 'sequence':
        return this.sequence(type);
      case 'choice': {
        const kept = type.components.filter(({ removed }) => !removed);
        const members = kept.map(({ key, type, doc }) => ({ kind: key, type, doc }));
        return this.union(members, type.extensible ? '$.UnknownAlternative' : undefined);
      }
      case 'list':
        return this.list(type.element.type);
      case 'open':
        return this.union(type.alternatives, '$.Encoded');
      case 'containing':
        if (type.carrier.kind === 'octetString') return this.use(type.contents);
        return this.use(type.contents, '(', ') & { padded?: true | undefined }');
      case 'deferred':
        return this.union([type.inner], '$.Encoded');
    }
  }

  private list(element: Type): void {
    const shape = shapeOf(element);
    const isUnion = ['integer', 'enumerated', 'choice', 'open', 'containing', 'deferred'].includes(shape.kind);
    const isNumber = shape.kind === 'integer' && shape.representation !== 'mixed';
    const bracketed = isUnion && !isNumber && this.nameOf(shape) === undefined;
    this.use(element, bracketed ? '(' : '', bracketed ? ')[]' : '[]');
  }

  private union(members: (Member | Alternative)[], last: string | undefined): void {
    const { writer } = this;
    if (members.length === 0) {
      writer.write(last ?? 'never');
      return;
    }
    indented(writer, () => {
      for (const member of members) {
        writer.newLine();
        if ('doc' in member) writeDoc(writer, member.doc);
        this.use(member.type, `| { kind: ${quote(member.kind)}; value: `, ' }');
      }
      if (last !== undefined) writer.newLine().write(`| ${last}`);
    });
  }

  private sequence(type: SequenceType): void {
    const { writer } = this;
    const components = type.components.filter(({ removed }) => !removed);
    writer.write('{').newLine();
    indented(writer, () => {
      for (const component of components) this.component(component, false);
      for (const component of type.userFields ?? []) this.component(component, true);
      if (type.extensionAt !== undefined) writer.writeLine('$unknown?: $.Unknown[] | undefined;');
      // An interface with no members would accept any value but null and undefined.
      else if (components.length === 0 && !type.userFields?.length) writer.writeLine('[none: string]: never;');
    });
    writer.write('}');
  }

  private component(component: Component, isUserField: boolean): void {
    const { writer } = this;
    const optional = isUserField || component.optional || component.addition !== undefined;
    const preset = component.default === undefined ? '' : literal(component.default).text;
    writeDoc(
      writer,
      component.doc,
      preset !== '' && preset.length <= LONGEST_DEFAULT ? `Default: ${preset}` : undefined,
    );
    const key = isIdentifier(component.key) ? component.key : quote(component.key);
    this.use(component.type, optional ? `${key}?: ` : `${key}: `, optional ? ' | undefined;' : ';');
    writer.newLine();
  }
}
