// What a generated module exports, as TypeScript, as JavaScript, or as the declarations that go with the JavaScript.
import type { CodeBlockWriter } from 'ts-morph';
import type { Rule } from '../../runtime/core/rules.js';
import { pduKeys } from '../../runtime/schema/pdu-names.js';
import type { PduEntry, Type } from '../../runtime/schema/types.js';
import { quote, type Code } from '../../templates/common/code.js';
import { literal, property } from '../../templates/common/literal.js';
import type { Constant } from '../../templates/declarations/constants.js';
import { writeCallback, writeControl, type Callbacks, type Flavour } from '../../templates/declarations/control.js';
import { indented, writeDoc } from '../../templates/declarations/doc.js';
import type { Needed } from '../../templates/declarations/shapes.js';
import { TypeWriter } from '../../templates/declarations/types.js';
import { classNameOf } from '../../templates/pdus.js';

/** What the emitter uses of ts-morph. Loading that takes longer than most compilations, so it is handed in. */
export interface TsMorph {
  CodeBlockWriter: typeof CodeBlockWriter;
}

export interface Exports {
  project: string;
  rules: readonly Rule[];
  needed: Needed;
  constants: Constant[];
  classes: Map<PduEntry, Code>;
  /** Undefined without partial decoding. */
  callbacks: Callbacks | undefined;
}

/** ts-morph's writer, not its syntax tree: adding thousands of declarations to a tree takes minutes. */
export class ExportWriter {
  private readonly exports: Exports;
  private readonly flavour: Flavour;
  private readonly writer: CodeBlockWriter;
  private readonly types: TypeWriter;
  private taken = 0;

  constructor(exports: Exports, flavour: Flavour, { CodeBlockWriter }: TsMorph) {
    this.writer = new CodeBlockWriter({ indentNumberOfSpaces: 2, useSingleQuote: true });
    this.exports = exports;
    this.flavour = flavour;
    this.types = new TypeWriter(this.writer, exports.needed);
  }

  /** The types and constants, which need nothing else in the module. */
  data(): string {
    const { needed, rules, constants } = this.exports;
    if (this.flavour !== 'js') {
      for (const type of [...needed.named, ...needed.shared]) this.types.declare(type);
      writeDoc(this.writer, 'The encoding rules that were compiled in.');
      this.writer.write(`export type Rule = ${rules.map(quote).join(' | ')};`).blankLine();
    }
    for (const constant of constants) this.constant(constant);
    return this.take();
  }

  /** The classes, which come after the codecs and tables. */
  classes(): string {
    const { writer, flavour } = this;
    for (const [pdu, expression] of this.exports.classes) {
      const name = classNameOf(pdu);
      const type = pdu.type.definition.identifier;
      if (flavour !== 'js') writer.writeLine(`export type ${name} = $.Pdu<${type}>;`);
      this.declare(name, `$.PduClass<${type}, Rule>`, expression.text);
    }
    writer.blankLine();
    const { project, rules, callbacks } = this.exports;
    writeControl(writer, flavour, project, rules);
    if (callbacks !== undefined) writeCallback(writer, flavour, project, callbacks, this.types);
    this.index();
    return this.take();
  }

  private index(): void {
    const { writer, flavour } = this;
    const keys = pduKeys([...this.exports.classes.keys()]);
    const members = (line: (key: string, name: string) => string): void => {
      writer.write('{').newLine();
      indented(writer, () =>
        keys.forEach(([key, pdu]) => writer.writeLine(line(property(key).text, classNameOf(pdu)))),
      );
      writer.write('}');
    };
    if (flavour !== 'js') writeDoc(writer, 'The PDU classes by ASN.1 name.');
    if (flavour === 'd.ts') {
      writer.write('export declare const pdus: ');
      members((key, name) => `${key}: typeof ${name};`);
    } else {
      writer.write('export const pdus = ');
      members((key, name) => `${key}: ${name},`);
    }
    writer.write(';').newLine();
  }

  private constant({ name, value, type, doc }: Constant): void {
    if (this.flavour !== 'js') writeDoc(this.writer, doc);
    this.declare(name, type, literal(value).text);
  }

  private declare(name: string, type: Type | string | undefined, initializer: string): void {
    const { writer, flavour } = this;
    const start = flavour === 'd.ts' ? `export declare const ${name}` : `export const ${name}`;
    if (flavour === 'js' || type === undefined) writer.write(`${start} = ${initializer};`);
    else {
      const end = flavour === 'd.ts' ? ';' : ` = ${initializer};`;
      if (typeof type === 'string') writer.write(`${start}: ${type}${end}`);
      else this.types.use(type, `${start}: `, end);
    }
    writer.newLine();
  }

  private take(): string {
    const whole = this.writer.toString();
    const text = whole.slice(this.taken).trim();
    this.taken = whole.length;
    return text && `${text.replaceAll(' \n', '\n')}\n`;
  }
}
