// The generated code of X.691. A type that holds others has a function; the rest are read and written in line.
import { isAligned, isCanonical, type PerRule } from '../../runtime/per/variants.js';
import type { Type } from '../../runtime/schema/types.js';
import { checkValue } from '../common/checks.js';
import type { Code } from '../common/code.js';
import { essenceOf } from '../common/essence.js';
import type { RuleTemplates } from '../common/family.js';
import { decodePredefined, encodePredefined } from '../common/predefined.js';
import type { Program } from '../common/program.js';
import { rowArguments, rowParameters } from '../common/rows.js';
import type { Writer } from '../common/writer.js';
import { decodeChoice, encodeChoice } from './choice.js';
import { DepthPlan } from './depth.js';
import { decodeLeaf, encodeLeaf, isLeaf } from './leaves.js';
import { decodeList, encodeList } from './list.js';
import * as open from './open.js';
import { READER, VALUE, WRITER, type Scope } from './scope.js';
import { decodeSequence } from './sequence-decoder.js';
import { encodeSequence } from './sequence-encoder.js';
import { partialDecoder } from './visit.js';

function decoderBody(out: Writer, scope: Scope, type: Type): void {
  switch (type.kind) {
    case 'sequence':
      if (type.predefined === undefined) return decodeSequence(out, scope, type);
      decodePredefined(out, scope, type);
      checkValue(out, READER, type, VALUE);
      return out.line`return value;`;
    case 'choice':
      return decodeChoice(out, scope, type);
    case 'list':
      return decodeList(out, scope, type);
    case 'open':
      return open.decodeOpen(out, scope, type);
    case 'containing':
      return open.decodeContaining(out, scope, type);
    case 'deferred':
      return open.decodeDeferred(out, scope, type);
    default:
      out.line`let value«: $.Loose»;`;
      decodeLeaf(out, scope, type, VALUE);
      out.line`return value;`;
  }
}

function encoderBody(out: Writer, scope: Scope, type: Type): void {
  switch (type.kind) {
    case 'sequence':
      if (type.predefined === undefined) return encodeSequence(out, scope, type);
      encodePredefined(out, scope, type);
      return checkValue(out, WRITER, type, VALUE);
    case 'choice':
      return encodeChoice(out, scope, type);
    case 'list':
      return encodeList(out, scope, type);
    case 'open':
      return open.encodeOpen(out, scope, type);
    case 'containing':
      return open.encodeContaining(out, scope, type);
    case 'deferred':
      return open.encodeDeferred(out, scope, type);
    default:
      return encodeLeaf(out, scope, type, VALUE);
  }
}

class PerScope implements Scope {
  readonly program: Program;
  readonly rule: PerRule;
  readonly aligned: boolean;
  readonly canonical: boolean;
  readonly depth = new DepthPlan();
  private readonly roles: { decode: string; encode: string };
  private readonly statements = new Map<string, Code>();

  constructor(program: Program, rule: PerRule) {
    this.program = program;
    this.rule = rule;
    this.roles = { decode: `${rule}$decode`, encode: `${rule}$encode` };
    this.aligned = isAligned(rule);
    this.canonical = isCanonical(rule);
  }

  decode(out: Writer, type: Type, target: Code, rows?: Code): void {
    if (isLeaf(type)) decodeLeaf(out, this, type, target);
    else if (open.isOpaque(type)) out.line`${target} = $.perReadEncoded(reader);`;
    else out.line`${target} = ${this.decoder(type)}(reader${rows ?? rowArguments(type)});`;
  }

  encode(out: Writer, type: Type, value: Code, rows?: Code): void {
    if (isLeaf(type)) encodeLeaf(out, this, type, value);
    else if (open.isOpaque(type)) out.line`$.perWriteEncoded(writer, ${value});`;
    else out.line`${this.encoder(type)}(writer, ${value}${rows ?? rowArguments(type)});`;
  }

  decoder(type: Type): Code {
    return this.functionOf(this.roles.decode, essenceOf(type), (out, name, essence) => {
      const guard = this.depth.guardOf(essence);
      out.line`function ${name}(reader«: $.PerReader»${rowParameters(essence)})«: $.Loose» {`;
      if (guard > 0) out.line`if (reader.room < ${guard}) return $.perReadByTables(reader, ${essence.id});`;
      decoderBody(out, this, essence);
      out.line`}`;
    });
  }

  encoder(type: Type): Code {
    return this.functionOf(this.roles.encode, essenceOf(type), (out, name, essence) => {
      const guard = this.depth.guardOf(essence);
      out.line`function ${name}(writer«: $.PerWriter», value«: $.Loose»${rowParameters(essence)})«: void» {`;
      if (guard > 0) out.line`if (writer.room < ${guard}) return $.perWriteByTables(writer, ${essence.id}, value);`;
      encoderBody(out, this, essence);
      out.line`}`;
    });
  }

  alike(description: Code, statement: Code): Code {
    if (!this.statements.has(description.text)) this.statements.set(description.text, statement);
    return this.statements.get(description.text)!;
  }

  /** 3GPP's schemas spell out the same nameless types many times, such as an empty container for extensions. */
  private functionOf(role: string, type: Type, write: (out: Writer, name: Code, type: Type) => void): Code {
    const { program } = this;
    const body = (out: Writer, name: Code): void => write(out, name, type);
    return type.definition === undefined && this.depth.isInner(type)
      ? program.share(role, type, program.labelOf(type), body)
      : program.define(role, type, program.labelOf(type), body);
  }
}

export function perTemplates(rule: PerRule): (program: Program) => RuleTemplates {
  return (program) => {
    const scope = new PerScope(program, rule);
    return {
      decoder(type) {
        scope.depth.addEntry(type);
        return scope.decoder(type);
      },
      encoder(type) {
        scope.depth.addEntry(type);
        return scope.encoder(type);
      },
      partialDecoder(type) {
        scope.depth.countEverywhere();
        return partialDecoder(scope, type);
      },
    };
  };
}
