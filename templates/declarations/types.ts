import type { Alternative, Component, SequenceType, Type } from '../../runtime/schema/types.js';
import { identifier, isIdentifier, quote } from '../common/code.js';
import { literal } from '../common/literal.js';
import { indented, writeDoc, type BlockWriter } from './doc.js';
import { shapeBehind, shapeOf, type Needed } from './shapes.js';

const INTEGERS = { number: 'number', mixed: 'number | bigint', bigint: 'bigint' };
const LONGEST_DEFAULT = 60;

type Member = { kind: string; type: Type; doc: string | undefined };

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
    } else {
      writer.write(`${start}type ${name} = `);
      if (isAlias) this.use(behind);
      else this.body(type);
      writer.write(';');
    }
    writer.blankLine();
  }

  /** Writes a type where it is used. */
  use(type: Type): void {
    const shape = shapeOf(type);
    const name = this.nameOf(shape);
    if (name === undefined) this.body(shape);
    else this.writer.write(name);
  }

  private nameOf(shape: Type): string | undefined {
    return shape.definition?.identifier ?? this.aliases.get(shape);
  }

  private body(type: Type): unknown {
    const { writer } = this;
    switch (type.kind) {
      case 'boolean':
      case 'null':
        return writer.write(type.kind);
      case 'integer':
        return writer.write(INTEGERS[type.representation]);
      case 'real':
        return writer.write(type.ieee === undefined ? '$.Real' : 'number');
      case 'enumerated': {
        const names = [...type.items, ...(type.additions ?? [])].map(({ name }) => quote(name));
        return writer.write([...names, ...(type.additions === undefined ? [] : ['$.Unknown'])].join(' | '));
      }
      case 'bitString':
        return writer.write('$.BitString');
      case 'octetString':
        return writer.write('Uint8Array');
      case 'oid':
      case 'string':
      case 'time':
        return writer.write('string');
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
        writer.write('(');
        this.use(type.contents);
        return writer.write(') & { padded?: true | undefined }');
      case 'deferred':
        return this.union([type.inner], '$.Encoded');
    }
  }

  private list(element: Type): void {
    const shape = shapeOf(element);
    const isUnion = ['integer', 'enumerated', 'choice', 'open', 'containing', 'deferred'].includes(shape.kind);
    const isNumber = shape.kind === 'integer' && shape.representation !== 'mixed';
    const bracketed = isUnion && !isNumber && this.nameOf(shape) === undefined;
    if (bracketed) this.writer.write('(');
    this.use(element);
    this.writer.write(bracketed ? ')[]' : '[]');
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
        writer.write(`| { kind: ${quote(member.kind)}; value: `);
        this.use(member.type);
        writer.write(' }');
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
    writer.write(`${isIdentifier(component.key) ? component.key : quote(component.key)}${optional ? '?' : ''}: `);
    this.use(component.type);
    writer.write(optional ? ' | undefined;' : ';').newLine();
  }
}
